package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.session.entity.AttributeReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells which entities a row refers to before and after a flush, whichever attribute writes the
 * key.
 */
record References(Model model, AttributeReader attributes, Proposals proposals) {
  /** The entities that an attribute gains and loses. */
  record Shift(List<Object> made, List<Object> broken) {
    boolean isEmpty() {
      return made.isEmpty() && broken.isEmpty();
    }
  }

  /** The attributes with references that the actor has changed, or changed a column of. */
  Stream<MappedAttribute> touched(ProposedRow row) {
    return row.byActor.stream()
        .flatMap(one -> one.twins().stream())
        .distinct()
        .filter(one -> !one.targets().isEmpty());
  }

  Shift of(ProposedRow row, MappedAttribute attribute) {
    return between(
        row,
        instance -> {
          Map<Object, Object> found =
              attribute.toOnes().isEmpty() || attribute.isEmbedded()
                  ? proposals.values().references(attribute, attribute.read(instance))
                  : new LinkedHashMap<>();
          attribute.toOnes().forEach(names -> found.putAll(at(row, instance, names)));
          return found;
        });
  }

  /** The same for the end of a path. */
  Shift of(ProposedRow row, List<String> names) {
    return between(row, instance -> at(row, instance, names));
  }

  private Shift between(ProposedRow row, Function<Object, Map<Object, Object>> held) {
    Map<Object, Object> before = row.stored == null ? Map.of() : held.apply(row.stored);
    Map<Object, Object> after =
        row.kind == RowChange.Kind.DELETE ? Map.of() : held.apply(proposals.standIn(row));
    return new Shift(without(after, before), without(before, after));
  }

  private static List<Object> without(Map<Object, Object> these, Map<Object, Object> those) {
    return these.entrySet().stream()
        .filter(one -> !those.containsKey(one.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** Marks a row whose change to this association cannot be followed. */
  void noteObstacle(ProposedRow row, List<String> names) {
    if (row.touches(row.changed, names.get(0))
        && model
            .mapping()
            .mirror(row.type.javaClass(), names, row.kind != RowChange.Kind.INSERT)
            .filter(mirror -> mirror.columns().isEmpty() && !mirror.byCollection())
            .isPresent()) {
      row.obstacle =
          "the column of "
              + Names.quote(String.join(".", names))
              + " is written by an attribute of another type; let the association write it";
    }
  }

  private Map<Object, Object> at(ProposedRow row, Object instance, List<String> names) {
    noteObstacle(row, names);
    Map<Object, Object> found = new LinkedHashMap<>();
    attributes
        .values(instance, names)

        // An owner may also be a subject as text.
        .forEach(
            value ->
                found.put(
                    value instanceof String ? value : proposals.values().rowOf(value), value));
    return found;
  }
}
