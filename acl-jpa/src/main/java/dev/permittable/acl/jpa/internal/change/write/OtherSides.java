package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.change.write.RowChange.Kind;
import dev.permittable.acl.jpa.internal.declared.Enforcement;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.KeyWriter;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Carries the change of an association to the rows that it changes without their entities' knowing.
 */
final class OtherSides {
  private record Gain(ProposedRow owner, KeyWriter writer, Object element) {}

  private final Model model;
  private final EntityLoader loader;
  private final Proposals proposals;
  private final References references;
  private final Map<KeyWriter, Boolean> shown = new HashMap<>();
  private final Set<List<Object>> claimed = new HashSet<>();

  OtherSides(Model model, EntityLoader loader, Proposals proposals, References references) {
    this.model = model;
    this.loader = loader;
    this.proposals = proposals;
    this.references = references;
  }

  void follow() {
    List<Gain> gains = new ArrayList<>();
    List<ProposedRow> rows = proposals.due();
    for (ProposedRow row : rows) {
      for (MappedAttribute attribute :
          List.copyOf(row.kind == Kind.DELETE ? row.type.written() : row.changed)) {
        attribute.keyWriters().forEach(writer -> followKey(row, writer, gains));
      }
    }
    // Hibernate empties a key only while that names the old owner, so a gain always wins.
    gains.forEach(gain -> setKey(gain.writer, gain.element, gain.owner));
    gains.stream()
        .filter(
            gain ->
                !proposals.isNew(gain.element)
                    && model.enforced().mayBe(gain.writer.owner(), Enforcement::judgesWrites))
        .collect(
            Collectors.groupingBy(
                Gain::writer, Collectors.mapping(Gain::element, Collectors.toList())))
        .forEach(this::takeFromOwners);
    rows.forEach(
        row ->
            references
                .touched(row)
                .filter(model.enforced()::mayWriteInverse)
                .toList()
                .forEach(attribute -> followInverse(row, attribute)));
  }

  private void followKey(ProposedRow row, KeyWriter writer, List<Gain> gains) {
    if (row.kind == Kind.DELETE && !(writer.clears() && isShown(writer))) {
      return;
    }
    References.Shift shift = references.of(row, writer.names());
    if (writer.clears()) {
      shift.broken().forEach(element -> setKey(writer, element, null));
    }
    shift.made().stream()
        .filter(element -> writer.updates() || proposals.isNew(element))
        .forEach(element -> gains.add(new Gain(row, writer, element)));
  }

  /** Whether an enforced element can have an attribute for the key. */
  private boolean isShown(KeyWriter writer) {
    return shown.computeIfAbsent(
        writer,
        key ->
            model.enforced().all().keySet().stream()
                .anyMatch(
                    type ->
                        writer.element().isAssignableFrom(type)
                            && !writer.shownIn(model.mapping().of(type)).isEmpty()));
  }

  private void setKey(KeyWriter writer, Object element, @Nullable ProposedRow owner) {
    ProposedRow row = isShown(writer) ? changeable(element) : null;
    List<MappedAttribute> showing = row == null ? List.of() : writer.shownIn(row.type);
    if (row == null || (owner == null && !Collections.disjoint(showing, row.changed))) {
      return;
    }
    for (MappedAttribute attribute : showing) {
      Object value = owner == null ? null : instance(owner);
      if (value != null && attribute.isBasic()) {
        value = loader.access().rawId(value);
      }
      if (attribute.isEmbedded()
          || (owner != null
              && (value == null
                  || !attribute.takes(value)
                  || !claimed.add(List.of(row, attribute))))) {
        row.obstacle =
            "it is not known what a collection of "
                + writer.owner().getSimpleName()
                + " writes to "
                + Names.quote(attribute.name())
                + "; add it to one collection only, or map that with mappedBy";
      } else if (value != null || !attribute.isBasic()) {
        attribute.write(proposals.standIn(row), value);
      }
      row.changedFromOutside(attribute);
    }
  }

  /** The collection that had the element loses it, although nobody has loaded that. */
  private void takeFromOwners(KeyWriter writer, List<Object> elements) {
    for (Object owner : loader.holding(writer.owner(), writer.names(), elements)) {
      ProposedRow row = changeable(owner);
      if (row != null) {
        row.changedFromOutside(Objects.requireNonNull(row.type.written(writer.names().get(0))));
      }
    }
  }

  private void followInverse(ProposedRow row, MappedAttribute attribute) {
    References.Shift shift = references.of(row, attribute);
    shift.broken().forEach(target -> show(target, attribute, row, false));
    shift.made().forEach(target -> show(target, attribute, row, true));
  }

  private void show(Object target, MappedAttribute owning, ProposedRow owner, boolean made) {
    ProposedRow row = changeable(target);
    if (row == null) {
      return;
    }
    for (MappedAttribute inverse : row.routes.inverses()) {
      if (inverse.isInverseOf(owning)) {
        // The stand-in of a new row has its collections already, and a stored one's decide nothing.
        if (!inverse.isPlural() && (made || !row.changed.contains(inverse))) {
          inverse.write(proposals.standIn(row), made ? instance(owner) : null);
        }
        row.changedFromOutside(inverse);
      }
    }
  }

  private Object instance(ProposedRow row) {
    return row.stored != null ? row.stored : proposals.standIn(row);
  }

  private @Nullable ProposedRow changeable(Object entity) {
    ProposedRow row = proposals.involve(entity);
    return row != null && row.kind != Kind.DELETE && row.routes.judgesWrites() ? row : null;
  }
}
