package dev.permittable.acl.jpa.internal.declared;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.internal.text.Suggestions;
import dev.permittable.acl.rule.Policy;
import java.time.Clock;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The persistence properties that start with {@code permittable.}. */
public record Settings(
    Clock clock,
    boolean unregisteredActionsArePublic,
    Set<String> outsideTypes,
    boolean undeclaredRoutesThrow,
    boolean history,
    Supplier<?> historyActor,
    Supplier<?> actor,
    boolean reportsOnly,
    String hiddenLoads,
    @Nullable Object policy,
    Bounds bounds,
    Meters meters) {
  private static final String PREFIX = "permittable.";
  private static final String CLOCK = PREFIX + "clock";
  private static final String UNREGISTERED = PREFIX + "unregistered_actions";
  private static final String SUBJECT_TYPES = PREFIX + "subject_types";
  private static final String UNDECLARED = PREFIX + "undeclared_routes";
  private static final String HISTORY = PREFIX + "history";
  private static final String HISTORY_ACTOR = PREFIX + "history_actor";
  private static final String ACTOR = PREFIX + "actor";
  private static final String ENFORCEMENT = PREFIX + "enforcement";
  private static final String HIDDEN_LOADS = PREFIX + "hidden_loads";
  private static final String POLICY = PREFIX + "policy";
  private static final List<String> KNOWN =
      List.of(
          CLOCK,
          UNREGISTERED,
          SUBJECT_TYPES,
          UNDECLARED,
          HISTORY,
          HISTORY_ACTOR,
          ACTOR,
          ENFORCEMENT,
          HIDDEN_LOADS,
          POLICY,
          Meters.SETTING);

  /** Takes what loads a class of the application by its name. */
  public static Settings of(Map<String, Object> given, Function<String, Class<?>> classes) {
    // System properties are among these, and Spring spells the same names with hyphens.
    Map<String, Object> properties = new HashMap<>(given);
    for (String name : KNOWN) {
      Object hyphenated = properties.remove(name.replace('_', '-'));
      if (hyphenated != null) {
        properties.putIfAbsent(name, hyphenated);
      }
    }
    // For the same reason, a foreign name is refused only if it is a near miss.
    for (Object key : properties.keySet()) {
      if (key instanceof String name && name.startsWith(PREFIX) && !KNOWN.contains(name)) {
        String suggestion = Suggestions.forName(name, KNOWN);
        if (suggestion.endsWith("?")) {
          throw new IllegalArgumentException(
              "The setting " + Names.quote(name) + " is unknown" + suggestion);
        }
      }
    }
    if (!(properties.getOrDefault(CLOCK, Clock.system(ZoneId.systemDefault()))
        instanceof Clock clock)) {
      throw new IllegalArgumentException(
          "The setting "
              + CLOCK
              + " is not a java.time.Clock; pass an instance in the property map");
    }

    Set<String> types =
        Arrays.stream(properties.getOrDefault(SUBJECT_TYPES, "").toString().split(",", -1))
            .map(String::strip)
            .filter(type -> !type.isEmpty())
            .map(Names::type)
            .collect(Collectors.toUnmodifiableSet());
    return new Settings(
        clock,
        isSwitched(properties, UNREGISTERED, "deny", "public"),
        types,
        isSwitched(properties, UNDECLARED, "warn", "throw"),
        isSwitched(properties, HISTORY, "false", "true"),
        supplier(properties, HISTORY_ACTOR),
        supplier(properties, ACTOR),
        isSwitched(properties, ENFORCEMENT, "refuse", "report"),
        word(properties, HIDDEN_LOADS, "off", "warn", "throw"),
        policy(properties.get(POLICY), classes),
        Bounds.of(properties),
        new Meters(properties.get(Meters.SETTING)));
  }

  /** A policy, or its class. */
  private static @Nullable Object policy(
      @Nullable Object given, Function<String, Class<?>> classes) {
    Object found;
    try {
      found =
          given instanceof String name
              ? name.isBlank() ? null : classes.apply(name.strip())
              : given;
    } catch (RuntimeException absent) {
      throw new IllegalArgumentException(
          "The setting "
              + POLICY
              + " is "
              + Names.quote(given)
              + ", which is no class; give its full name, with $ before a nested one",
          absent);
    }
    if (found != null
        && !Policy.class.isAssignableFrom(
            found instanceof Class<?> type ? type : found.getClass())) {
      throw new IllegalArgumentException(
          "The setting "
              + POLICY
              + " is "
              + Names.quote(given)
              + ", which is no Policy; implement that interface");
    }
    return found;
  }

  private static Supplier<?> supplier(Map<String, Object> properties, String name) {
    Supplier<@Nullable Object> nobody = () -> null;
    if (!(properties.getOrDefault(name, nobody) instanceof Supplier<?> given)) {
      throw new IllegalArgumentException(
          "The setting "
              + name
              + " is not a Supplier<Subject>; pass an instance in the property map");
    }
    return given;
  }

  /** Whether a setting of two words has the one that is not its default. */
  private static boolean isSwitched(
      Map<String, Object> properties, String name, String usual, String other) {
    return word(properties, name, usual, other).equals(other);
  }

  /** One of some words, of which the first is the default. */
  private static String word(Map<String, Object> properties, String name, String... words) {
    String value =
        properties.getOrDefault(name, words[0]).toString().strip().toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(value)) {
      throw new IllegalArgumentException(
          "The setting "
              + name
              + " is "
              + Names.quote(value)
              + "; use "
              + String.join(" or ", words));
    }
    return value;
  }
}
