package dev.permittable.acl.jpa.change.write.random;

import static dev.permittable.acl.jpa.change.write.random.Office.DROP;
import static dev.permittable.acl.jpa.change.write.random.Office.EDIT;
import static dev.permittable.acl.jpa.change.write.random.Office.MAKE;
import static dev.permittable.acl.jpa.change.write.random.Office.READ;
import static dev.permittable.acl.jpa.change.write.random.Office.SHARE;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The manual's table of writes for one flush, from the tables alone and with no code of the
 * library.
 *
 * @param own the rows that the actor has inserted earlier in the transaction
 */
record Expectation(Tables before, Tables after, String actor, Set<String> own) {
  /** Each kind of refusal that applies, with its row; none if the flush is allowed. */
  List<String> refusals() {
    Set<String> tags = new TreeSet<>(before.rows().keySet());
    tags.addAll(after.rows().keySet());
    List<String> found = new ArrayList<>();
    tags.forEach(
        tag ->
            needs(tag)
                .forEach(
                    (kind, met) -> {
                      if (!met) {
                        found.add(kind + " " + tag);
                      }
                    }));
    return found;
  }

  private Map<String, Boolean> needs(String tag) {
    Map<String, Boolean> needs = new TreeMap<>();
    boolean enforced = !tag.startsWith("P");
    if (!after.rows().containsKey(tag)) {
      return Map.of(
          "delete",
          !enforced
              || own.contains(tag)
              || goesWithParent(tag)
              || can(route(DROP, tag), tag, null));
    } else if (after.rows().get(tag).equals(before.rows().get(tag))) {
      return needs;
    }
    needs.put(
        "reference",
        Stream.of("parent", "docs", "labels", "doc", "keeps")
            .flatMap(attribute -> difference(tag, attribute))
            .allMatch(target -> isNew(target) || own.contains(target) || can(READ, target, null)));
    if (enforced && (isNew(tag) || own.contains(tag))) {
      place(tag, needs);
      boolean owns = after.values(tag, "owner").contains(actor);
      needs.put(
          "field",
          !isDoc(tag)
              || owns
              || ((!changes(tag, "grade") || after.values(tag, "grade").isEmpty())
                  && (!changes(tag, "reviewer")
                      || Set.of(actor).containsAll(after.values(tag, "reviewer")))));
    } else if (enforced) {
      needs.put("update", can(EDIT, tag, null));
      needs.put(
          "field",
          !isDoc(tag)
              || before.values(tag, "owner").contains(actor)
              || !(changes(tag, "grade") || changes(tag, "reviewer")));
      needs.put(
          "owner",
          Stream.of(READ, EDIT, MAKE, DROP, SHARE)
              .filter(route -> owners(route).anyMatch(attribute -> changes(tag, attribute)))
              .filter(route -> !tag.startsWith("Label") || route.equals(READ))
              .allMatch(route -> can(route, tag, null)));
      if (changes(tag, "parent")) {
        needs.put("leave", can(DROP, tag, null));
        place(tag, needs);
      }
    }
    return needs;
  }

  private void place(String tag, Map<String, Boolean> needs) {
    Set<String> met = new HashSet<>();
    String at = tag;
    while (at != null && met.add(at)) {
      at = after.parent(at);
    }
    needs.put("cycle", at == null);
    if (at == null) {
      needs.put("create", can(route(MAKE, tag), tag, after));
      needs.put("parent", after.parent(tag) == null || can(MAKE, after.parent(tag), null));
    }
  }

  /**
   * The decision on a row as some tables have it, or else as stored; its ancestors are as stored.
   */
  private boolean can(String route, String tag, Tables proposed) {
    Tables tables = proposed != null ? proposed : isNew(tag) ? after : before;
    if (tag.startsWith("Folder")
        && (route.equals(MAKE) || route.equals(EDIT))
        && tables.values(tag, "grade").contains("3")) {
      return false;
    }
    Boolean entry =
        (proposed != null && own.contains(tag))
            ? null
            : before.entries().get(tag + ' ' + route + ' ' + actor);
    if (entry != null) {
      return entry;
    }
    return owners(route).anyMatch(attribute -> tables.values(tag, attribute).contains(actor))
        || (tables.parent(tag) != null && can(route, tables.parent(tag), null));
  }

  private static Stream<String> owners(String route) {
    return route.equals(READ) || route.equals(EDIT)
        ? Stream.of("owner", "editors", "keepers")
        : Stream.of("owner");
  }

  private static String route(String route, String tag) {
    return tag.startsWith("Label") ? EDIT : route;
  }

  private boolean goesWithParent(String tag) {
    return before.parent(tag) != null && !after.rows().containsKey(before.parent(tag));
  }

  private boolean isNew(String tag) {
    return !before.rows().containsKey(tag);
  }

  private static boolean isDoc(String tag) {
    return tag.startsWith("Doc") || tag.startsWith("Memo");
  }

  private boolean changes(String tag, String attribute) {
    return difference(tag, attribute).findAny().isPresent();
  }

  private Stream<String> difference(String tag, String attribute) {
    Set<String> old = before.values(tag, attribute);
    Set<String> now = after.values(tag, attribute);
    return Stream.concat(old.stream(), now.stream())
        .filter(value -> old.contains(value) != now.contains(value));
  }
}
