//! A job's rules, to and from format 2.

use super::layout;
use crate::model::{Clock, Rulebook};
use crate::rules::{Rules, Visit};
use crate::session::format::convert::same_fields;
use crate::tour::Layout;

same_fields!(
    Rulebook,
    layout::Rulebook,
    [sites, layout, clock, load_decimals, rules]
);
same_fields!(Layout, layout::Layout, [sites, directed, start, end]);
same_fields!(Clock, layout::Clock, [unit, ticks, milliseconds]);
same_fields!(
    Rules,
    layout::Rules,
    [
        vehicles, range, endurance, capacity, depart, pace, before, closed, fixed, visits
    ]
);
same_fields!(
    Visit,
    layout::Visit,
    [service, opens, closes, priority, demand]
);
