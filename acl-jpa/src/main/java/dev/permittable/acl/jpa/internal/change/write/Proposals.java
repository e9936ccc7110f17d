package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.jpa.internal.change.write.RowChange.Kind;
import dev.permittable.acl.jpa.internal.change.write.RowChange.Origin;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.StandIn;
import dev.permittable.acl.jpa.internal.session.entity.Presence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a flush inside a second session, which sees them as they are stored. A row as it will
 * be stored is a stand-in: a new instance whose associations lead into that session. So no rule
 * meets an object that the application has changed.
 */
public final class Proposals {
  private final Model model;
  private final SessionAccess access;
  private final EntityLoader loader;
  private final Presence presence;
  private final MappedValues values;
  private final RowChange.Added added;
  private final List<ProposedRow> all = new ArrayList<>();
  private final Map<Object, ProposedRow> inserts = new HashMap<>();
  private final Map<Object, ProposedRow> others = new HashMap<>();
  private final IdentityHashMap<Object, ProposedRow> standIns = new IdentityHashMap<>();
  private final Map<MappedClass, Object> blanks = new HashMap<>();

  /** Stand-ins are filled in steps: a set hashes its elements, and chains can be long. */
  private final Deque<ProposedRow> withoutReferences = new ArrayDeque<>();

  private final Deque<ProposedRow> withoutCollections = new ArrayDeque<>();

  public Proposals(
      Model model,
      SessionAccess access,
      EntityLoader loader,
      Presence presence,
      RowChange.Added added) {
    this.model = model;
    this.access = access;
    this.loader = loader;
    this.presence = presence;
    this.added = added;
    values = new MappedValues(model.mapping(), access.session());
  }

  /** Loads the stored rows together, and compares each change with its own. */
  void propose(List<RowChange> changes) {
    if (changes.size() > 1) {
      changes.stream()
          .filter(change -> change.kind() != Kind.INSERT)
          .forEach(change -> reference(change.entity()));
    }
    List<ProposedRow> rows = changes.stream().map(this::add).toList();
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).isDue = true;
      compare(rows.get(i), changes.get(i));
    }
  }

  private ProposedRow add(RowChange change) {
    ProposedRow row =
        new ProposedRow(
            change.kind(),
            change.type(),
            change.row(),
            model.enforced().of(change.type().javaClass()),
            new StandIn(change.entity(), change.hasEntries()));
    if (change.kind() != Kind.INSERT) {
      row.stored = loader.find(change.type().javaClass(), access.rawId(change.entity()));
      Stream.ofNullable(row.stored).forEach(presence::loadedNow);
    }
    all.add(row);
    (change.kind() == Kind.INSERT ? inserts : others).put(change.row(), row);
    return row;
  }

  private void compare(ProposedRow row, RowChange change) {
    Object base = row.stored != null ? row.stored : blank(row.type);
    MappedAttribute version = row.type.version();
    RowChange.Value loaded = version == null ? null : change.values().get(version);
    // Then the update fails, and says better than a refusal what has happened.
    boolean outdated =
        version != null
            && loaded != null
            && !values.same(version, loaded.written(), version.read(base));
    change
        .values()
        .forEach(
            (attribute, value) -> {
              Object written = value.written();
              if (row.kind == Kind.INSERT && !attribute.isInserted()) {
                row.written.put(attribute, written);
                return;
              } else if (attribute.isInverse()) {
                row.changedFromOutside(attribute);
                return;
              }
              Object before = before(attribute, base);
              if (value.origin() == Origin.EDITED) {
                written = values.edited(Objects.requireNonNull(written), before);
              }
              if (value.origin() == Origin.CARRIED
                  ? outdated || values.alike(attribute, written, before)
                  : values.same(attribute, written, before)) {
                return;
              }
              row.written.put(attribute, written);
              row.changed.add(attribute);
              if (value.origin() != Origin.AUTOMATIC
                  && (value.given() == value.written()
                      || !values.same(attribute, value.given(), before))) {
                row.byActor.add(attribute);
              }
            });
  }

  /** What an attribute held before the rows that were inserted ahead of the flush. */
  private @Nullable Object before(MappedAttribute attribute, Object base) {
    Object value = attribute.read(base);
    if (attribute.holdsEntities() && !attribute.keyWriters().isEmpty() && value != null) {
      Collection<?> elements =
          value instanceof Map<?, ?> map ? map.values() : (Collection<?>) value;
      elements.removeIf(element -> element != null && isUnjudged(element));
    }
    return value;
  }

  Object blank(MappedClass type) {
    return blanks.computeIfAbsent(type, key -> key.blank(access.session()));
  }

  MappedValues values() {
    return values;
  }

  List<ProposedRow> due() {
    return all.stream().filter(row -> row.isDue).toList();
  }

  /** Null if the flush leaves the row of this entity alone. */
  @Nullable ProposedRow find(Object entity) {
    ProposedRow row = standIns.get(entity);
    return row != null ? row : others.get(values.rowOf(entity));
  }

  /** The row of an entity that is changed from outside; null if Hibernate does not find it. */
  @Nullable ProposedRow involve(Object entity) {
    ProposedRow row = find(entity);
    Object stored =
        row != null ? null : loader.find(MappedUnit.classOf(entity), access.rawId(entity));
    return stored == null
        ? row
        : add(
            new RowChange(
                Kind.UPDATE,
                model.mapping().of(stored.getClass()),
                stored,
                values.rowOf(stored),
                true,
                Map.of()));
  }

  /** The row as it will be stored. */
  Object standIn(ProposedRow row) {
    Object standIn = begun(row);
    while (!withoutReferences.isEmpty() || !withoutCollections.isEmpty()) {
      if (withoutReferences.isEmpty()) {
        fill(withoutCollections.remove(), MappedAttribute::isPlural);
      } else {
        fill(
            withoutReferences.remove(), attribute -> !attribute.isBasic() && !attribute.isPlural());
      }
    }
    return standIn;
  }

  private Object begun(ProposedRow row) {
    if (row.standIn == null) {
      row.standIn = row.type.blank(access.session());
      standIns.put(row.standIn, row);
      fill(row, MappedAttribute::isBasic);
      withoutReferences.add(row);
      withoutCollections.add(row);
    }
    return row.standIn;
  }

  private void fill(ProposedRow row, Predicate<MappedAttribute> which) {
    Object standIn = Objects.requireNonNull(row.standIn);
    for (MappedAttribute attribute : row.type.written()) {
      if (which.test(attribute) && row.written.containsKey(attribute)) {
        attribute.write(
            standIn, values.copy(attribute, row.written.get(attribute), this::translated));
      } else if (which.test(attribute) && row.stored != null) {
        attribute.write(standIn, attribute.read(row.stored));
      }
    }
  }

  private Object translated(Object entity) {
    ProposedRow row = inserted(values.rowOf(entity), entity);
    return row != null ? begun(row) : reference(entity);
  }

  private Object reference(Object entity) {
    return access.entityManager().getReference(MappedUnit.classOf(entity), access.rawId(entity));
  }

  private @Nullable ProposedRow inserted(Object key, @Nullable Object entity) {
    ProposedRow row = inserts.get(key);
    RowChange change = row != null ? null : added.find(key, entity);
    if (change != null) {
      row = add(change);
      compare(row, change);
    }
    return row;
  }

  /** The stand-in for a row that the flush adds, or null. */
  public @Nullable Object added(Class<?> type, Object id) {
    ProposedRow row = inserted(values.rowOf(model.mapping().of(type), id), null);
    return row != null && type.isAssignableFrom(row.type.javaClass()) ? standIn(row) : null;
  }

  /** Null unless the instance is a stand-in. */
  public @Nullable StandIn known(Object entity) {
    ProposedRow row = standIns.get(entity);
    return row == null ? null : row.known;
  }

  /** Whether the instance is the stand-in of an insert. */
  public boolean isNew(Object entity) {
    ProposedRow row = standIns.get(entity);
    return row != null && row.kind == Kind.INSERT;
  }

  /** Whether the instance has been loaded from a row that must not count until it is judged. */
  public boolean isUnjudged(Object entity) {
    return !standIns.containsKey(entity) && added.isEarly(values.rowOf(entity));
  }
}
