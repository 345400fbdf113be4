<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="matpower" name="MATPOWER case" extensions="m" class="org.gridhold.formats.matpower.MatpowerImporter"
        description="A case in format 2, with any statements that convert its units."/>
    <exporter id="matpower" name="MATPOWER case" extensions="m" class="org.gridhold.formats.matpower.MatpowerExporter"
        description="The electrical data and the costs."/>
  </extension>
</plugin>
