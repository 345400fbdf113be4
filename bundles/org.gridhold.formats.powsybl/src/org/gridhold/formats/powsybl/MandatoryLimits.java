package org.gridhold.formats.powsybl;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * PowSyBl passes over an external grid or a generating unit that lacks a limit of its active power. The missing limits
 * are filled in with a value that the mappers take for no limit.
 */
final class MandatoryLimits {
    private static final Pattern START_TAG = Pattern.compile(
            "<(\\w+):(ExternalNetworkInjection|\\w*GeneratingUnit)\\s+\\w+:ID=[\"']([^\"']+)[\"']\\s*>");
    private static final List<String> OF_GRID =
            List.of("ExternalNetworkInjection.minP", "ExternalNetworkInjection.maxP");
    private static final List<String> OF_UNIT =
            List.of("GeneratingUnit.minOperatingP", "GeneratingUnit.maxOperatingP", "GeneratingUnit.initialP");

    private MandatoryLimits() {}

    static byte[] fillIn(byte[] xml, XmlIndex index) {
        // One character for each byte, so that the text goes back unchanged whatever its encoding.
        Matcher tag = START_TAG.matcher(new String(xml, StandardCharsets.ISO_8859_1));
        return !tag.find()
                ? xml
                : tag.replaceAll(match -> {
                            StringBuilder filled = new StringBuilder(match.group());
                            for (String property : match.group(2).endsWith("Unit") ? OF_UNIT : OF_GRID) {
                                if (index.find(XmlIndex.id(match.group(3)))
                                        .filter(entry -> !entry.values().containsKey(property))
                                        .isPresent()) {
                                    String element = match.group(1) + ":" + property;
                                    filled.append("<" + element + ">"
                                            + (property.contains(".max")
                                                    ? "1e99"
                                                    : property.contains(".min") ? "-1e99" : "0")
                                            + "</" + element + ">");
                                }
                            }
                            return Matcher.quoteReplacement(filled.toString());
                        })
                        .getBytes(StandardCharsets.ISO_8859_1);
    }
}
