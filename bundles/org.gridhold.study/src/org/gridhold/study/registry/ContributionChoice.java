package org.gridhold.study.registry;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.gridhold.api.InputException;
import org.gridhold.api.Place;
import org.gridhold.api.hazard.Hazard;
import org.gridhold.api.parameter.Configurable;
import org.gridhold.api.parameter.Parameter;
import org.gridhold.api.parameter.ParameterType;

/**
 * What a parameter offers that chooses a contribution, such as a hazard or an operating policy. {@code KEY.type} names
 * one, and its own parameters follow under {@code KEY.}.
 *
 * @param noun what one of the options is called
 * @param defaultId the one that is taken when the study names none
 * @param options those that are installed
 * @param declarations gives an option's parameters
 * @param <C> the interface that the options implement
 */
public record ContributionChoice<C>(
        String noun, String defaultId, List<Contribution<C>> options, Function<C, List<Parameter<?>>> declarations) {
    /** Empty for a parameter that takes a plain value. */
    public static Optional<ContributionChoice<?>> of(Parameter<?> parameter) {
        return switch (parameter.type()) {
            case ParameterType.HazardChoice hazard -> Optional.of(ofHazards(hazard.defaultId()));
            case ParameterType.HazardTemplateChoice hazard -> Optional.of(ofHazards(hazard.defaultId()));
            case ParameterType.ExtensionChoice<?> extension -> Optional.of(of(extension));
            default -> Optional.empty();
        };
    }

    public static ContributionChoice<Hazard> ofHazards(String defaultId) {
        return new ContributionChoice<>("hazard", defaultId, Registry.hazards(), Hazard::parameters);
    }

    public static <C extends Configurable> ContributionChoice<C> of(ParameterType.ExtensionChoice<C> type) {
        return new ContributionChoice<>(
                type.point().equals(Registry.POLICIES) ? "policy" : "contribution",
                type.defaultId(),
                Registry.contributions(type.point(), type.type()),
                Configurable::parameters);
    }

    public List<String> ids() {
        return options.stream().map(Contribution::id).toList();
    }

    /** The option with this id, which was asked for at the given place. */
    public Contribution<C> find(String id, Place place) throws InputException {
        return Registry.find(options, noun, id, place);
    }

    /** The parameters of the option with this id; none if there is no such option. */
    public List<Parameter<?>> parametersOf(String id) throws InputException {
        return ids().stream().anyMatch(id::equalsIgnoreCase)
                ? find(id, Place.NOWHERE).ask(declarations)
                : List.of();
    }
}
