<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="psse" name="PSS/E RAW" extensions="raw rawx" class="org.gridhold.formats.psse.PsseImporter"
        description="A power-flow case, as RAW of versions 29 to 36 or as RAWX."/>
  </extension>
</plugin>
