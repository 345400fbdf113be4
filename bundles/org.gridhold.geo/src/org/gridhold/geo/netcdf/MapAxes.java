package org.gridhold.geo.netcdf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.geo.CoordinateSystem;
import org.gridhold.geo.gridded.AxesLattice;
import org.gridhold.geo.gridded.CurvedLattice;
import org.gridhold.geo.gridded.GriddedVariable;
import org.gridhold.geo.gridded.Lattice;
import org.gridhold.geo.gridded.Ticks;

/**
 * The two dimensions along which a variable is a map, and the variables that place them on the Earth.
 *
 * @param axes the places of the rows' and the columns' dimension among the variable's
 * @param mapping the variable that describes the projection, if y and x are not plain latitude and longitude
 */
record MapAxes(Path file, int[] axes, Variable y, Variable x, Optional<Variable> mapping)
        implements GriddedVariable.Layout {
    private static final int MOST_NODES_LISTED = 12_000_000;
    private static final String REMEDY =
            "Put it on latitudes and longitudes, for instance with CDO's remapbil or with gdalwarp -t_srs EPSG:4326.";
    private static final Map<String, String> PROJECTIONS = Map.of(
            "lambert_conformal_conic", "lcc",
            "transverse_mercator", "tmerc",
            "lambert_azimuthal_equal_area", "laea",
            "albers_conical_equal_area", "aea");

    /** Empty if the variable is no map, or is itself a coordinate. */
    static Optional<MapAxes> of(Path file, Variable variable, Map<String, Variable> all) {
        List<String> dimensions = variable.dimensions();
        if (isLatitude(variable) || isLongitude(variable) || dimensions.size() < 2) {
            return Optional.empty();
        }
        List<Variable> beside = all.values().stream()
                .filter(other -> other != variable
                        && !other.dimensions().isEmpty()
                        && dimensions.containsAll(other.dimensions()))
                .toList();
        List<Variable> lines =
                beside.stream().filter(other -> other.dimensions().size() == 1).toList();
        Optional<Variable> mapping = Optional.ofNullable(all.get(variable.text("grid_mapping")))
                .filter(found -> !found.text("grid_mapping_name").equals("latitude_longitude"));
        BiFunction<Variable, Variable, int[]> along = (y, x) -> new int[] {
            dimensions.indexOf(y.dimensions().getFirst()),
            dimensions.indexOf(x.dimensions().getFirst())
        };
        Optional<MapAxes> plain = first(lines, MapAxes::isLatitude)
                .flatMap(y -> first(lines, MapAxes::isLongitude)
                        .map(x -> new MapAxes(file, along.apply(y, x), y, x, Optional.empty())));
        Optional<MapAxes> projected = first(lines, line -> isProjected(line, "y"))
                .flatMap(y -> first(lines, line -> isProjected(line, "x"))
                        .map(x -> new MapAxes(file, along.apply(y, x), y, x, mapping)))
                .filter(found -> mapping.isPresent());
        List<Variable> planes =
                beside.stream().filter(other -> other.dimensions().size() >= 2).toList();
        Optional<MapAxes> listed = first(planes, MapAxes::isLatitude)
                .flatMap(y -> first(
                                planes, x -> isLongitude(x) && x.dimensions().equals(y.dimensions()))
                        .map(x -> new MapAxes(
                                file,
                                y
                                        .dimensions()
                                        .subList(
                                                y.dimensions().size() - 2,
                                                y.dimensions().size())
                                        .stream()
                                        .mapToInt(dimensions::indexOf)
                                        .toArray(),
                                y,
                                x,
                                Optional.empty())));
        // A rotated pole is exact and simple. Of any other projection, listed positions are the surer account.
        return plain.or(() -> projected.filter(MapAxes::isRotated))
                .or(() -> listed)
                .or(() -> projected)
                .filter(found -> found.axes[0] != found.axes[1]);
    }

    @Override
    public Lattice lattice() throws InputException {
        if (Math.max(y.size(), x.size()) / (y.shape().length > 2 ? y.shape()[0] : 1) > MOST_NODES_LISTED) {
            throw refusal("its coordinates list more than 12 million positions");
        }
        if (y.dimensions().size() > 1) {
            int[] shape = Arrays.copyOfRange(y.shape(), y.shape().length - 2, y.shape().length);
            if (Math.min(shape[0], shape[1]) < 2) {
                throw refusal("it has a single row or column of nodes");
            }
            return new CurvedLattice(shape[0], shape[1], floats(y), floats(x));
        }
        if (mapping.isEmpty() || isRotated()) {
            AxesLattice.Frame frame = mapping.<AxesLattice.Frame>map(pole -> new AxesLattice.RotatedPole(
                            pole.number("grid_north_pole_latitude", 90), pole.number("grid_north_pole_longitude", 180)))
                    .orElse(AxesLattice.DEGREES);
            return new AxesLattice(ticks(y, 1, false), ticks(x, 1, true), frame);
        }
        CoordinateSystem system = CoordinateSystem.of(definition(mapping.get()), Place.of(file));
        double factor = x.text("units").equalsIgnoreCase("km") ? 1000 : 1;
        return new AxesLattice(
                ticks(y, factor, false), ticks(x, factor, system.isGeographic()), new AxesLattice.Mapped(system));
    }

    private boolean isRotated() {
        return mapping.filter(found -> found.text("grid_mapping_name").equals("rotated_latitude_longitude"))
                .isPresent();
    }

    private String definition(Variable projection) throws InputException {
        Optional<String> written = Stream.of(
                        "crs_wkt", "spatial_ref", "epsg_code", "proj4", "proj4_params", "proj4text")
                .map(projection::text)
                .filter(text -> !text.isEmpty())
                .findFirst();
        if (written.isPresent()) {
            return written.get();
        }
        String name = projection.text("grid_mapping_name");
        if (!PROJECTIONS.containsKey(name)) {
            throw refusal("its projection '" + name + "' is not known");
        }
        double[] parallels = projection.numbers().getOrDefault("standard_parallel", new double[] {0});
        double factor = x.text("units").equalsIgnoreCase("km") ? 1000 : 1;
        double axis = projection.number("semi_major_axis", projection.number("earth_radius", 6_371_229));
        double flattening = projection.number("inverse_flattening", 0);
        return "+proj=" + PROJECTIONS.get(name)
                + " +lat_0=" + projection.number("latitude_of_projection_origin", 0)
                + " +lon_0="
                + projection.number(
                        "longitude_of_central_meridian", projection.number("longitude_of_projection_origin", 0))
                + " +lat_1=" + parallels[0] + " +lat_2=" + parallels[parallels.length - 1]
                + " +k_0=" + projection.number("scale_factor_at_central_meridian", 1)
                + " +x_0=" + factor * projection.number("false_easting", 0)
                + " +y_0=" + factor * projection.number("false_northing", 0)
                + " +a=" + axis + " +b="
                + projection.number("semi_minor_axis", flattening == 0 ? axis : axis * (1 - 1 / flattening));
    }

    private Ticks ticks(Variable axis, double factor, boolean longitude) throws InputException {
        double[] values = axis.values(1);
        for (int i = 1; i < values.length; i++) {
            // A window across the seam runs 359, 0, 1.
            values[i] -= longitude ? 360 * Math.rint((values[i] - values[i - 1]) / 360) : 0;
            if (!((values[i] - values[i - 1]) * (values[1] - values[0]) > 0)) {
                throw refusal("the values of '" + axis.name() + "' neither rise nor fall throughout");
            }
        }
        if (values.length < 2) {
            throw refusal("it has a single row or column of nodes");
        }
        // Even axes are often stored rounded.
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        if (IntStream.range(0, values.length)
                .allMatch(i -> Math.abs(values[0] + i * step - values[i]) < Math.abs(step) / 25)) {
            return new Ticks.Even(values[0] * factor, step * factor, values.length);
        }
        return new Ticks.Listed(
                DoubleStream.of(values).map(value -> value * factor).boxed().toList());
    }

    private InputException refusal(String cause) {
        return new InputException(Place.of(file), "the weather cannot be placed on the map, because " + cause, REMEDY);
    }

    private static float[] floats(Variable plane) throws InputException {
        double[] values = plane.values(2);
        float[] floats = new float[values.length];
        IntStream.range(0, floats.length).forEach(i -> floats[i] = (float) values[i]);
        return floats;
    }

    private static Optional<Variable> first(List<Variable> variables, Predicate<Variable> test) {
        return variables.stream().filter(test).findFirst();
    }

    private static boolean isLatitude(Variable variable) {
        return variable.text("units").matches("(?i)degrees?_?n(orth)?") && !isProjected(variable, "y")
                || variable.name().matches("(?i)x?lat(itude)?");
    }

    private static boolean isLongitude(Variable variable) {
        return variable.text("units").matches("(?i)degrees?_?e(ast)?") && !isProjected(variable, "x")
                || variable.name().matches("(?i)x?lon(g|gitude)?");
    }

    private static boolean isProjected(Variable line, String axis) {
        return line.text("standard_name")
                        .matches("projection_" + axis + "_coordinate|grid_"
                                + (axis.equals("x") ? "longitude" : "latitude"))
                || line.name().matches("(?i)r" + (axis.equals("x") ? "lon" : "lat"))
                || line.name().equalsIgnoreCase(axis) && !line.text("units").startsWith("degree");
    }
}
