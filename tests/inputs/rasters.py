"""Writes hills.tif and cover.tif with GDAL. Their data is invented."""

from pathlib import Path

import numpy
from osgeo import gdal, osr

gdal.UseExceptions()


def create(name, code, transform, cells, kind, options):
    rows, columns = cells.shape
    path = str(Path(__file__).with_name(name))
    raster = gdal.GetDriverByName("GTiff").Create(path, columns, rows, 1, kind, options.split())
    system = osr.SpatialReference()
    system.ImportFromEPSG(code)
    raster.SetSpatialRef(system)
    raster.SetGeoTransform(transform)
    return raster


# A plane that rises to the east and the south, with one cell that has no data.
row, column = numpy.mgrid[:30, :40]
heights = 100 + 10.0 * column + 0.25 * row
heights[20, 35] = -9999
options = "TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 COMPRESS=DEFLATE PREDICTOR=3"
hills = create("hills.tif", 32632, (600000, 100, 0, 5203000, 0, -100), heights, gdal.GDT_Float32, options)
hills.GetRasterBand(1).SetNoDataValue(-9999)
hills.GetRasterBand(1).WriteArray(heights)

# Classes with a palette, over the same ground: a cell's class is its column plus 20 times its row.
row, column = numpy.mgrid[:10, :16]
classes = column + 20 * row
options = "BLOCKYSIZE=3 COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG PHOTOMETRIC=PALETTE"
cover = create("cover.tif", 4326, (10.2975, 0.005, 0, 46.9825, 0, -0.005), classes, gdal.GDT_Byte, options)
cover.SetMetadataItem("AREA_OR_POINT", "Point")
cover.GetRasterBand(1).SetNoDataValue(0)
cover.GetRasterBand(1).WriteArray(classes)
