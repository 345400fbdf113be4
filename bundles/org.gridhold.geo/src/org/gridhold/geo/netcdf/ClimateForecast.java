package org.gridhold.geo.netcdf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridhold.api.InputException;
import org.gridhold.api.Numbers;
import org.gridhold.api.Place;
import org.gridhold.api.Problems;
import org.gridhold.geo.gridded.GriddedVariable;
import org.gridhold.tables.Names;
import org.gridhold.tables.Units;

/** Finds what the variables of a NetCDF file mean, by the Climate and Forecast (CF) conventions and the habits of ERA5 and WRF. */
public final class ClimateForecast {
    private static final int MOST_SLICES = 1_000_000;
    private static final Pattern MEMBER =
            Pattern.compile("(?i)number|members?|member_id|reali[sz]ations?|ens(emble)?(_?members?)?\\d*|epsd?_?\\d*");
    private static final Pattern HEIGHT_IN_NAME = Pattern.compile("(?i)(?:[uv]|ws|si)_?(\\d+)m?");
    private static final Pattern HEIGHT_IN_WORDS = Pattern.compile("(?i)(\\d+)[ -]?(?:m|metres?|meters?)\\b");

    private final Path file;
    private final Map<String, Variable> all = new LinkedHashMap<>();
    private final Problems problems;

    private ClimateForecast(Path file, List<Variable> variables, Problems problems) {
        this.file = file;
        this.problems = problems;
        variables.forEach(variable -> all.put(variable.name(), variable));
    }

    /** The variables that are maps. One with several levels gives one for each. */
    public static List<GriddedVariable> variables(Path file, List<Variable> variables, Problems problems)
            throws InputException {
        ClimateForecast reader = new ClimateForecast(file, variables, problems);
        List<GriddedVariable> maps = new ArrayList<>();
        for (Variable variable : variables) {
            Optional<MapAxes> axes = MapAxes.of(file, variable, reader.all);
            if (axes.isPresent()) {
                maps.addAll(reader.levels(variable, axes.get()));
            }
        }
        return maps;
    }

    private List<GriddedVariable> levels(Variable variable, MapAxes map) throws InputException {
        int[] shape = variable.shape().clone();
        IntStream.of(map.axes()).forEach(axis -> shape[axis] = 1);
        double count = IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (count > MOST_SLICES) {
            throw new InputException(
                    Place.of(file),
                    "the variable " + variable.name() + " claims " + Numbers.rough(count)
                            + " maps, and at most a million are read",
                    "Cut the storm's days out of the file.");
        }
        Optional<TimeAxis> time = TimeAxis.of(file, variable, map, all, problems);
        int member = -1;
        int version = -1;
        Map<Integer, double[]> coordinates = new TreeMap<>();
        for (int axis = 0; axis < shape.length; axis++) {
            String name = variable.dimensions().get(axis);
            Optional<Variable> own = Optional.ofNullable(all.get(name))
                    .filter(found -> found.dimensions().equals(List.of(name)));
            if (name.equals("expver")) {
                version = axis;
            } else if (shape[axis] > 1
                    && time.filter(found -> found.runsAlong(name)).isEmpty()) {
                coordinates.put(
                        axis,
                        own.isPresent()
                                ? own.get().values(1)
                                : IntStream.range(0, shape[axis])
                                        .asDoubleStream()
                                        .toArray());
                member = MEMBER.matcher(name).matches()
                                || own.filter(found ->
                                                found.text("standard_name").equals("realization"))
                                        .isPresent()
                        ? axis
                        : member;
            }
        }
        double[] members = member < 0 ? new double[] {soleMember()} : coordinates.remove(member);
        Map<String, List<int[]>> byLevel = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            int[] index = new int[shape.length];
            for (int axis = shape.length - 1, rest = i; axis >= 0; rest /= shape[axis], axis--) {
                index[axis] = rest % shape[axis];
            }
            String level = coordinates.entrySet().stream()
                    .map(axis -> "@" + Numbers.brief(axis.getValue()[index[axis.getKey()]]))
                    .collect(Collectors.joining());
            byLevel.computeIfAbsent(level, key -> new ArrayList<>()).add(index);
        }
        List<GriddedVariable> levels = new ArrayList<>();
        for (Map.Entry<String, List<int[]>> level : byLevel.entrySet()) {
            List<int[]> indices = level.getValue();
            List<GriddedVariable.Slice> slices = new ArrayList<>();
            for (int[] index : indices) {
                slices.add(new GriddedVariable.Slice(
                        time.flatMap(axis -> axis.end(index)),
                        time.flatMap(axis -> axis.start(index)),
                        (int) members[member < 0 ? 0 : index[member]],
                        version < 0 ? 0 : index[version]));
            }
            levels.add(new GriddedVariable(
                    file,
                    variable.name() + level.getKey(),
                    List.of(),
                    variable.text("long_name").isEmpty() ? variable.text("standard_name") : variable.text("long_name"),
                    variable.text("units"),
                    role(variable),
                    heightM(variable, indices.getFirst()),
                    map,
                    slices,
                    (wanted, nodes, sink) -> variable.gather(
                            IntStream.of(wanted).mapToObj(indices::get).toList(),
                            map.axes(),
                            nodes.length,
                            node -> nodes[node],
                            sink)));
        }
        return levels;
    }

    /** An ensemble may come as one file for each member. */
    private double soleMember() throws InputException {
        Optional<Variable> number = all.values().stream()
                .filter(one -> one.size() == 1 && MEMBER.matcher(one.name()).matches())
                .findFirst();
        return number.isPresent() ? number.get().values(0)[0] : 0;
    }

    private double heightM(Variable variable, int[] index) throws InputException {
        for (int axis = 0; axis < index.length; axis++) {
            String name = variable.dimensions().get(axis);
            if (name.matches("(?i).*(isobaric|pressure|hybrid|bottom_top).*|p?lev(el)?")
                    || all.containsKey(name)
                            && Units.factor(all.get(name).text("units"), "Pa").isPresent()) {
                return Double.POSITIVE_INFINITY;
            }
            if (name.matches("(?i)height.*")
                    && all.containsKey(name)
                    && all.get(name).dimensions().equals(List.of(name))) {
                return all.get(name).values(1)[index[axis]];
            }
        }
        for (String name : variable.text("coordinates").split(" +")) {
            Variable scalar = all.get(name);
            if (scalar != null
                    && scalar.size() == 1
                    && (name.matches("(?i)height.*")
                            || scalar.text("standard_name").equals("height"))) {
                return scalar.values(0)[0];
            }
        }
        Matcher inName = HEIGHT_IN_NAME.matcher(variable.name());
        Matcher inWords = HEIGHT_IN_WORDS.matcher(variable.text("long_name"));
        return inName.matches()
                ? Double.parseDouble(inName.group(1))
                : inWords.find() ? Double.parseDouble(inWords.group(1)) : Double.NaN;
    }

    private static GriddedVariable.Role role(Variable variable) {
        String name = variable.name().toLowerCase(Locale.ROOT);
        String words = "_"
                + Names.normalise(variable.text("standard_name") + " " + variable.text("long_name") + " "
                        + variable.text("description"))
                + "_";
        boolean speed = variable.text("units").isEmpty()
                || Units.factor(variable.text("units"), "m/s").isPresent();
        if (!speed
                || words.matches(".*_(direction|current|sea_water|stokes|vertical|upward|shear|deviation|error)_.*")) {
            return GriddedVariable.Role.OTHER;
        }
        boolean wind = words.contains("wind") || words.contains("gust");
        if (name.matches("u(_?\\d+m?|as?|grd.*|wnd)")
                || wind && words.matches(".*_(eastward|zonal|u|x)_.*")
                || name.equals("u")) {
            return GriddedVariable.Role.EASTWARD;
        }
        if (name.matches("v(_?\\d+m?|as?|grd.*|wnd)")
                || wind && words.matches(".*_(northward|meridional|v|y)_.*")
                || name.equals("v")) {
            return GriddedVariable.Role.NORTHWARD;
        }
        if (words.contains("gust") || name.matches(".*gust.*|i?10fg\\d*|fg\\d*10|vmax_10m|wsgsmax")) {
            return GriddedVariable.Role.GUST;
        }
        return wind || name.matches(".*wind.*|(ws|si|wspd)_?\\d*m?")
                ? GriddedVariable.Role.SPEED
                : GriddedVariable.Role.OTHER;
    }
}
