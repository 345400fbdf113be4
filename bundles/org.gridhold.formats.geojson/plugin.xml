<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="geojson" name="GeoJSON" extensions="geojson json" class="org.gridhold.formats.geojson.GeoJsonFormat"
        description="Positions of buses, and routes and lengths of lines, added to a network by id."/>
    <exporter id="geojson" name="GeoJSON" extensions="geojson" class="org.gridhold.formats.geojson.GeoJsonFormat"
        description="The buses and branches, for a GIS."/>
  </extension>
</plugin>
