package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import jakarta.persistence.Entity;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Reads what the classes of the {@link World} declare, by plain reflection. */
final class Declared {
  /** Ends the name of the twin that writes the column of a read-only association. */
  static final String WRITER = "Writer";

  private static final Map<Class<?>, Map<String, Mask>> MASKS = new ConcurrentHashMap<>();
  private static final Map<String, List<String>> LEVELS = new ConcurrentHashMap<>();
  private static final Map<Class<?>, String> PARENTS = new ConcurrentHashMap<>();

  /** Holds the mask of a route that is only implied. */
  @Permittable(masks = @Mask(route = {}))
  private interface Silent {}

  private Declared() {}

  /** The class and its entity superclasses, nearest first. */
  static List<Class<?>> lineage(Class<?> type) {
    return Stream.<Class<?>>iterate(
            type, c -> c.isAnnotationPresent(Entity.class), Class::getSuperclass)
        .toList();
  }

  static Class<?> root(Class<?> type) {
    List<Class<?>> lineage = lineage(type);
    return lineage.get(lineage.size() - 1);
  }

  /** The nearest mask for the route, or null. */
  static Mask mask(Class<?> type, String route) {
    return MASKS.computeIfAbsent(type, Declared::masks).get(route);
  }

  static List<String> routes(Class<?> type) {
    return World.ROUTES.stream().filter(route -> mask(type, route) != null).toList();
  }

  /** The name of the association to the parent; empty if there is none. */
  static String parent(Class<?> type) {
    return PARENTS.computeIfAbsent(
        type,
        key ->
            annotations(key)
                .map(Permittable::parent)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(""));
  }

  static boolean seeded(Class<?> type) {
    return annotations(type).allMatch(Permittable::seed);
  }

  static List<String> groups(Class<?> type) {
    return List.of(type.getAnnotation(Permitted.class).groups());
  }

  static List<String> roles(Class<?> type) {
    return List.of(type.getAnnotation(Permitted.class).roles());
  }

  /** The route and all that imply it, on whichever class that is said. */
  static List<String> andAbove(String route) {
    return LEVELS.computeIfAbsent(
        route,
        key ->
            Facts.reach(
                List.of(key),
                lower ->
                    World.ITEMS.stream()
                        .flatMap(Declared::annotations)
                        .flatMap(annotation -> Stream.of(annotation.masks()))
                        .filter(mask -> List.of(mask.implies()).contains(lower))
                        .flatMap(mask -> Stream.of(mask.route()))
                        .toList()));
  }

  static List<Field> associations(Class<?> type) {
    return fields(type)
        .filter(field -> toMany(field) || field.isAnnotationPresent(ManyToOne.class))
        .filter(
            field -> field.getType() != World.Sponsor.class && !field.getName().endsWith(WRITER))
        .toList();
  }

  /** The field to set for an attribute: its twin, if it has one. */
  static Field writer(Class<?> type, String name) {
    boolean twinned = fields(type).anyMatch(field -> field.getName().equals(name + WRITER));
    return field(type, twinned ? name + WRITER : name);
  }

  static boolean toMany(Field field) {
    return field.isAnnotationPresent(ManyToMany.class);
  }

  static Class<?> target(Field association) {
    return association.getGenericType() instanceof ParameterizedType set
        ? (Class<?>) set.getActualTypeArguments()[0]
        : association.getType();
  }

  /** The table that holds the attributes which all classes share. */
  static String table(Class<?> type) {
    return (World.Card.class.isAssignableFrom(type) ? type : root(type)).getSimpleName();
  }

  static Field field(Class<?> type, String name) {
    return fields(type).filter(field -> field.getName().equals(name)).findFirst().orElseThrow();
  }

  private static Map<String, Mask> masks(Class<?> type) {
    Map<String, Mask> masks = new HashMap<>();
    annotations(type)
        .flatMap(annotation -> Stream.of(annotation.masks()))
        .forEach(mask -> Stream.of(mask.route()).forEach(route -> masks.putIfAbsent(route, mask)));
    World.ROUTES.stream()
        .filter(route -> andAbove(route).stream().anyMatch(masks::containsKey))
        .forEach(
            route ->
                masks.putIfAbsent(route, Silent.class.getAnnotation(Permittable.class).masks()[0]));
    return masks;
  }

  static Stream<Field> fields(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .flatMap(c -> Stream.of(c.getDeclaredFields()))
        .sorted(Comparator.comparing(Field::getName));
  }

  private static Stream<Permittable> annotations(Class<?> type) {
    return lineage(type).stream()
        .map(c -> c.getDeclaredAnnotation(Permittable.class))
        .filter(Objects::nonNull);
  }
}
