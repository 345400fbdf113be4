<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.gridhold.api.formats">
    <importer id="tables" name="Tables" extensions="/ xlsx xlsm xls csv tsv txt" class="org.gridhold.formats.tables.TableImporter"
        description="A folder of CSV files, a workbook or a single table, with one table per kind of asset."/>
    <exporter id="tables" name="Tables" extensions="xlsx /" class="org.gridhold.formats.tables.TableExporter"
        description="A workbook or a folder of CSV files, with one table per kind of asset."/>
  </extension>
</plugin>
