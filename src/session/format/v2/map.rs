//! The map, to and from format 2.

use super::layout;
use crate::geometry::{Polygon, Projection, ProjectionKind, Shape, Zone};
use crate::model::{Backdrop, Crop, Hills, Landscape, Shading, Site};
use crate::session::format::convert::{same_fields, same_variants};
use crate::terrain::{Overlap, Radar};

same_fields!(
    Backdrop,
    layout::Backdrop,
    [
        extent, sites, radars, overlap, no_go, roads, shading, landscape, credit, projection
    ]
);
same_fields!(Site, layout::Site, [name, at]);
same_fields!(Radar, layout::Radar, [at, outer, inner]);
same_variants!(Overlap, layout::Overlap, [Strongest, Independent]);
same_fields!(Zone, layout::Zone, [name, shape, margin]);
same_variants!(
    Shape,
    layout::Shape,
    [Polygon(polygon), Circle { at, radius }]
);
same_fields!(Polygon, layout::Polygon, [outline, holes]);
same_fields!(Shading, layout::Shading, [extent, rows]);
same_fields!(Landscape, layout::Landscape, [hills, crop, remarks]);
same_fields!(Hills, layout::Hills, [range, heights, light, seen]);
same_fields!(Crop, layout::Crop, [sides, reach]);
same_fields!(Projection, layout::Projection, [centre, kind]);
same_variants!(
    ProjectionKind,
    layout::ProjectionKind,
    [Equirectangular, Stereographic]
);
