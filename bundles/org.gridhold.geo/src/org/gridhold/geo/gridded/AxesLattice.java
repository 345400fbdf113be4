package org.gridhold.geo.gridded;

import java.io.Serializable;
import org.gridhold.api.hazard.Site;
import org.gridhold.geo.CoordinateSystem;

/** A lattice whose rows have one y each and whose columns have one x each, in some system of coordinates. */
public record AxesLattice(Ticks y, Ticks x, Frame frame) implements Lattice {
    /** The coordinates that x and y are in. */
    public sealed interface Frame extends Serializable {
        CoordinateSystem.Point toMap(Site.Position position);

        /** Whether x is a longitude in degrees. */
        boolean isAngular();
    }

    /** Those of a coordinate system. */
    public record Mapped(CoordinateSystem system) implements Frame {
        @Override
        public CoordinateSystem.Point toMap(Site.Position position) {
            return system.toMap(position);
        }

        @Override
        public boolean isAngular() {
            return system.isGeographic();
        }
    }

    /** Longitude and latitude on a sphere that is turned so that its north pole lies here, as regional weather models have it. */
    public record RotatedPole(double latitudeDeg, double longitudeDeg) implements Frame {
        @Override
        public CoordinateSystem.Point toMap(Site.Position position) {
            double pole = Math.toRadians(latitudeDeg);
            double latitude = Math.toRadians(position.latitudeDeg());
            double east = Math.toRadians(position.longitudeDeg() - longitudeDeg);
            double towardsPole = Math.cos(latitude) * Math.cos(east);
            return new CoordinateSystem.Point(
                    Math.toDegrees(Math.atan2(
                            -Math.cos(latitude) * Math.sin(east),
                            Math.cos(pole) * Math.sin(latitude) - Math.sin(pole) * towardsPole)),
                    Math.toDegrees(Math.asin(
                            Math.clamp(Math.sin(pole) * Math.sin(latitude) + Math.cos(pole) * towardsPole, -1, 1))));
        }

        @Override
        public boolean isAngular() {
            return true;
        }
    }

    /** Plain longitude and latitude. */
    public static final Frame DEGREES = new Mapped(CoordinateSystem.WGS84);

    @Override
    public int rows() {
        return y.count();
    }

    @Override
    public int columns() {
        return x.count();
    }

    @Override
    public boolean wraps() {
        double step = Math.abs(x.at(columns() - 1) - x.at(0)) / (columns() - 1);
        return frame.isAngular() && Math.abs(step * columns() - 360) < step / 2;
    }

    @Override
    public Spot locate(Site.Position position) {
        CoordinateSystem.Point point = frame.toMap(position);
        double middle = (x.at(0) + x.at(columns() - 1)) / 2;
        return new Spot(
                y.indexOf(point.y()),
                x.indexOf(frame.isAngular() ? middle + Math.IEEEremainder(point.x() - middle, 360) : point.x()));
    }
}
