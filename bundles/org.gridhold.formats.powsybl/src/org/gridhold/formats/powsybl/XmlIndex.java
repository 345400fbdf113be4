package org.gridhold.formats.powsybl;

import java.io.ByteArrayInputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.tables.NumberStyle;

/**
 * The objects of CGMES or XIIDM files, each with its line. PowSyBl says neither where an error stands nor which objects
 * it has passed over, and its converter drops lengths and positions, so the files are scanned for these first.
 */
final class XmlIndex {
    private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static final String NAME = "IdentifiedObject.name";
    private static final Pattern KEPT = Pattern.compile("IdentifiedObject\\.name|Conductor\\.length|ACLineSegment\\.x"
            + "|(Location|PositionPoint|CoordinateSystem|Terminal|SvPowerFlow)\\..*|VoltageLevel\\.(BaseVoltage|Substation)"
            + "|ExternalNetworkInjection\\.(min|max)P|GeneratingUnit\\.(m..Operating|initial)P|EnergySource\\.voltageMagnitude"
            + "|Equipment\\.EquipmentContainer");
    /** PowSyBl takes a number that it cannot read for a missing one. */
    private static final Pattern NUMERIC = Pattern.compile(
            "(ACLineSegment|PowerTransformerEnd|EquivalentBranch|SeriesCompensator)\\.(r|x|[bg](ch)?|ratedU)"
                    + "|(EnergyConsumer|RotatingMachine|ExternalNetworkInjection|EquivalentInjection)\\.(p|q|m..[PQ])|GeneratingUnit\\.m..OperatingP"
                    + "|BaseVoltage\\.nominalVoltage|SvVoltage\\.(v|angle)|Conductor\\.length|PositionPoint\\.sequenceNumber");

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?|NaN|[+-]?(INF|Infinity)|");

    /** An object, with the few values that are kept of it. References are held as ids. */
    record Entry(String id, String type, Place place, Map<String, String> values) {
        String value(String property) {
            return values.getOrDefault(property, "");
        }

        /** NaN where there is no number. */
        double number(String property) {
            return NumberStyle.DECIMAL_POINT.parse(value(property)).orElse(Double.NaN);
        }

        String name() {
            return value(NAME);
        }

        String label() {
            return name().isEmpty() || name().equals(id) ? id : id + " (" + name() + ")";
        }
    }

    private record Use(boolean kept, boolean numeric) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Use> uses = new HashMap<>();

    /** The id that PowSyBl makes of an rdf:ID or a reference. */
    static String id(String reference) {
        String id = reference.substring(reference.indexOf('#') + 1);
        id = id.startsWith("urn:uuid:") ? id.substring("urn:uuid:".length()) : id;
        id = id.startsWith("_") ? id.substring(1) : id;
        try {
            return URLDecoder.decode(id, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return id;
        }
    }

    Optional<Entry> find(String id) {
        return Optional.ofNullable(entries.get(id));
    }

    Collection<Entry> all() {
        return entries.values();
    }

    List<Entry> all(String type) {
        return entries.values().stream()
                .filter(entry -> entry.type().equals(type))
                .toList();
    }

    void scan(byte[] xml, Place file) throws InputException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        try {
            scan(factory.createXMLStreamReader(new ByteArrayInputStream(xml)), file);
        } catch (XMLStreamException e) {
            throw new InputException(
                    file.atLine(
                            e.getLocation() == null
                                    ? 0
                                    : Math.max(0, e.getLocation().getLineNumber())),
                    "this is not valid XML ("
                            + String.valueOf(e.getMessage())
                                    .replaceFirst("(?s).*Message: ", "")
                                    .replaceFirst("\\.\\s*$", "")
                            + ")",
                    "Check that the file is whole, and in the encoding that it declares.");
        }
    }

    private void scan(XMLStreamReader reader, Place file) throws XMLStreamException, InputException {
        boolean rdf = false;
        int depth = 0;
        Entry entry = null;
        String property = "";
        StringBuilder text = new StringBuilder();
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.DTD) {
                throw new InputException(
                        file,
                        "the file declares a document type, whose entities Gridhold does not resolve",
                        "Remove the DOCTYPE.");
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                rdf |= depth == 1 && RDF.equals(reader.getNamespaceURI());
                if (!rdf || depth == 2) {
                    entry = rdf ? cimObject(reader, file) : iidmObject(reader, file);
                } else if (depth == 3) {
                    property = reader.getLocalName();
                    text.setLength(0);
                    text.append(id(Objects.requireNonNullElse(reader.getAttributeValue(RDF, "resource"), "")));
                }
            } else if (event == XMLStreamConstants.CHARACTERS && rdf && depth == 3) {
                text.append(reader.getText());
            } else if (event == XMLStreamConstants.END_ELEMENT && depth-- == 3 && rdf && entry != null) {
                keep(
                        entry,
                        property,
                        text.toString().strip(),
                        file.atLine(reader.getLocation().getLineNumber()));
            }
        }
    }

    private void keep(Entry entry, String property, String value, Place place) throws InputException {
        Use use = uses.computeIfAbsent(
                property,
                key -> new Use(KEPT.matcher(key).matches(), NUMERIC.matcher(key).matches()));
        if (use.numeric() && !NUMBER.matcher(value).matches()) {
            throw new InputException(
                    place,
                    entry.type() + " " + entry.label() + ": " + property + " is '" + value + "', which is not a number",
                    "Write it as in 1234.5, with no unit.");
        }
        if (use.kept()) {
            entry.values().put(property, value);
        }
    }

    /** One profile defines an object, and others add to it, sometimes under the name of a more general class. */
    private Entry cimObject(XMLStreamReader reader, Place file) throws InputException {
        String defined = reader.getAttributeValue(RDF, "ID");
        String reference = defined == null ? reader.getAttributeValue(RDF, "about") : defined;
        if (defined != null && reader.getAttributeValue(RDF, "about") != null) {
            throw new InputException(
                    file.atLine(reader.getLocation().getLineNumber()),
                    "the " + reader.getLocalName() + " " + id(defined) + " has both rdf:ID and rdf:about",
                    "Remove one of the two.");
        }
        if (reference == null || reader.getLocalName().equals("FullModel")) {
            return null;
        }
        if (id(reference).isEmpty()) {
            throw new InputException(
                    file.atLine(reader.getLocation().getLineNumber()),
                    "the " + reader.getLocalName() + " has no id",
                    "Give it an rdf:ID.");
        }
        Entry known = entries.get(id(reference));
        if (known == null || defined != null) {
            known = new Entry(
                    id(reference),
                    reader.getLocalName(),
                    file.atLine(reader.getLocation().getLineNumber()),
                    known == null ? new HashMap<>(4) : known.values());
            entries.put(known.id(), known);
        }
        return known;
    }

    private Entry iidmObject(XMLStreamReader reader, Place file) {
        String id = reader.getAttributeValue(null, "id");
        return id == null
                ? null
                : entries.computeIfAbsent(
                        id,
                        key -> new Entry(
                                id,
                                reader.getLocalName(),
                                file.atLine(reader.getLocation().getLineNumber()),
                                Map.of(NAME, Objects.requireNonNullElse(reader.getAttributeValue(null, "name"), ""))));
    }
}
