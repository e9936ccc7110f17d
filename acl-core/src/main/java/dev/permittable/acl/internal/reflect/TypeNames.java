package dev.permittable.acl.internal.reflect;

import dev.permittable.acl.Enforced;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The type names that the annotations give a class. */
public final class TypeNames {
  private TypeNames() {}

  public static String ofEntity(Class<?> type) {
    return named(type, Permittable.class, Permittable::name)
        .findFirst()
        .orElseGet(() -> Beans.rootEntityName(type));
  }

  public static String ofSubject(Class<?> type) {
    return named(type, Permitted.class, Permitted::name)
        .findFirst()
        .orElseGet(() -> Beans.rootEntityName(type));
  }

  /** The group attributes of a subject's class and its superclasses. */
  public static List<String> groups(Class<?> type) {
    return attributes(type, Permitted::groups);
  }

  /** The attributes in which they keep roles. */
  public static List<String> roles(Class<?> type) {
    return attributes(type, Permitted::roles);
  }

  private static List<String> attributes(Class<?> type, Function<Permitted, String[]> names) {
    return declared(type, Permitted.class).stream()
        .flatMap(annotation -> Arrays.stream(names.apply(annotation)))
        .distinct()
        .toList();
  }

  /** The names given explicitly on the class and its superclasses. */
  public static <A extends Annotation> Stream<String> named(
      Class<?> type, Class<A> kind, Function<A, String> name) {
    return declared(type, kind).stream().map(name).filter(given -> !given.isEmpty());
  }

  /** The annotations of one kind on the class and its superclasses, topmost first. */
  public static <A extends Annotation> List<A> declared(Class<?> type, Class<A> kind) {
    return Beans.lineage(type).stream()
        .flatMap(at -> Stream.ofNullable(at.getDeclaredAnnotation(kind)))
        .toList();
  }

  public static IllegalArgumentException notASubject(Class<?> type) {
    return new IllegalArgumentException(
        type.getName()
            + " is not a subject; pass an entity annotated @Permitted,"
            + " Subject.role(name) or Subject.of(type, id)");
  }

  /** Whether entities of the class have permissions, or can hold them. */
  public static boolean isAnnotated(Class<?> type) {
    return type.isAnnotationPresent(Permittable.class)
        || type.isAnnotationPresent(Permitted.class)
        || type.isAnnotationPresent(Enforced.class);
  }
}
