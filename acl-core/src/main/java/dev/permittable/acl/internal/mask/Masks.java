package dev.permittable.acl.internal.mask;

import dev.permittable.acl.Access;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.internal.rule.Condition;
import dev.permittable.acl.internal.text.Mistakes;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.rule.Rules;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the masks of a class and its superclasses. */
final class Masks {
  private Masks() {}

  static Map<String, RouteSpec> read(Class<?> type, Mistakes mistakes) {
    Map<String, RouteSpec> routes = new LinkedHashMap<>();
    for (Class<?> level : Beans.lineage(type)) {
      Permittable annotation = level.getDeclaredAnnotation(Permittable.class);
      if (annotation == null) {
        continue;
      }
      Set<String> seen = new HashSet<>();
      for (Mask mask : annotation.masks()) {
        if (mask.route().length == 0) {
          mistakes.add(level, "a mask has no route; give at least one");
        }
        Map<String, Access> entries = entries(level, mask, mistakes);
        List<Condition> owners =
            Arrays.stream(mask.owner()).map(Rules::actorIs).map(Condition::of).toList();
        for (String route : mask.route()) {
          if (!seen.add(route)) {
            mistakes.add(
                level, "the route " + Names.quote(route) + " is declared twice; merge its masks");
          }
          mistakes.attempt(level, () -> Names.route(route));
          routes.put(route, RouteSpec.of(route, entries, owners));
        }
      }
    }
    return routes;
  }

  /** The routes that the masks give to each owner attribute. */
  static Map<String, Set<String>> owners(Class<?> type) {
    Map<String, Mask> masks = new LinkedHashMap<>();
    TypeNames.declared(type, Permittable.class).stream()
        .flatMap(annotation -> Arrays.stream(annotation.masks()))
        .forEach(mask -> Arrays.stream(mask.route()).forEach(route -> masks.put(route, mask)));
    Map<String, Set<String>> owners = new LinkedHashMap<>();
    masks.forEach(
        (route, mask) -> {
          for (String owner : mask.owner()) {
            owners.computeIfAbsent(owner, key -> new LinkedHashSet<>()).add(route);
          }
        });
    owners.remove(Condition.Self.NAME);
    return owners;
  }

  private static Map<String, Access> entries(Class<?> level, Mask mask, Mistakes mistakes) {
    Map<String, Access> entries = new LinkedHashMap<>();
    if (mask.everyone() != Access.UNSET) {
      entries.put(SubjectKeys.EVERYONE, mask.everyone());
    }
    for (String subject : mask.allow()) {
      mistakes.attempt(level, List.of(mask.route()), () -> entries.put(key(subject), Access.ALLOW));
    }
    for (String subject : mask.deny()) {
      mistakes.attempt(
          level,
          List.of(mask.route()),
          () -> {
            if (entries.put(key(subject), Access.DENY) == Access.ALLOW) {
              throw new IllegalArgumentException(
                  Names.quote(subject) + " is both allowed and denied; keep one");
            }
          });
    }
    return Collections.unmodifiableMap(entries);
  }

  private static String key(String text) {
    Subject subject = Subject.parse(text);
    if (!subject.id().equals(subject.id().strip())) {
      throw new IllegalArgumentException(
          Names.quote(text) + " has spaces around its id; remove them");
    }
    return subject.toString();
  }
}
