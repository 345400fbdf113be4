<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="pandapower" name="pandapower" extensions="json" class="org.gridhold.formats.pandapower.PandapowerImporter"
        description="A network that pandapower's to_json has written."/>
  </extension>
</plugin>
