<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="geojson" name="GIS layers" extensions="geojson json shp gpkg" class="org.gridhold.formats.geojson.LayerImporter"
        description="Positions of buses, routes of lines and service areas, from GeoJSON, a Shapefile or a GeoPackage."/>
    <exporter id="geojson" name="GeoJSON" extensions="geojson" class="org.gridhold.formats.geojson.GeoJsonExporter"
        description="The buses and branches, for a GIS."/>
  </extension>
</plugin>
