package org.gridhold.hazards;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gridhold.api.hazard.HazardEvent;
import org.gridhold.api.hazard.HazardSource;
import org.gridhold.api.hazard.Site;
import org.gridhold.cyclones.Course;
import org.gridhold.cyclones.CycloneField;
import org.gridhold.cyclones.Track;
import org.gridhold.cyclones.WindModel;
import org.gridhold.model.WindAveraging;

/**
 * A track at a grid. The storm lasts while it brings a certain wind to any site.
 */
record Landfall(Track track, List<Course> courses, Setting setting) implements HazardSource {
    /**
     * What all the storms of a study share.
     *
     * @param averaging the kind of wind of a track that states none
     * @param calmMS the wind at which a storm sets in
     * @param startStep the step of the study at which it does so
     */
    record Setting(
            List<Site.Position> sites,
            WindModel model,
            WindAveraging averaging,
            double sizeFactor,
            double calmMS,
            double stepH,
            int startStep)
            implements Serializable {}

    @Override
    public Made make() {
        CycloneField life = CycloneField.wholeLife(
                track, setting.model(), setting.stepH(), setting.averaging(), setting.sizeFactor(), courses);
        CycloneField gales = life.above(setting.calmMS());
        IntPredicate storming = step -> gales.blows(step, setting.sites(), setting.calmMS());
        int length = life.stepCount();
        OptionalInt onset = IntStream.range(0, length).filter(storming).findFirst();
        int first = onset.orElse(0);
        int last = IntStream.iterate(length - 1, step -> onset.isPresent(), step -> step - 1)
                .filter(storming)
                .findFirst()
                .orElse(first);
        return new Made(life.during(first, new HazardEvent(setting.startStep(), last - first + 1)), onset.isPresent());
    }
}
