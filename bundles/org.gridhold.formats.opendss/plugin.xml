<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="opendss" name="OpenDSS script" extensions="dss txt dat" class="org.gridhold.formats.opendss.OpenDssImporter"
        description="A distribution model, with the files that it redirects to, as its balanced equivalent."/>
  </extension>
</plugin>
