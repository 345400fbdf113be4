<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="pypsa" name="PyPSA" extensions="/" class="org.gridhold.formats.pypsa.PypsaImporter"
        description="A folder that PyPSA's export_to_csv_folder has written."/>
  </extension>
</plugin>
