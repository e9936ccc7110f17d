package dev.permittable.acl.jpa.internal.change.write;

import dev.permittable.acl.jpa.internal.change.write.RowChange.Kind;
import dev.permittable.acl.jpa.internal.declared.Enforcement;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.session.StandIn;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of a flush, with what changes against its stored state. {@link Proposals} makes these.
 */
final class ProposedRow {
  final Kind kind;
  final MappedClass type;
  final Object row;
  final Enforcement routes;
  final StandIn known;

  /** The application's values for those attributes that the stand-in does not take as stored. */
  final Map<MappedAttribute, @Nullable Object> written = new LinkedHashMap<>();

  final Set<MappedAttribute> changed = new LinkedHashSet<>();

  /** The changed attributes but for those that a callback has set. */
  final Set<MappedAttribute> byActor = new LinkedHashSet<>();

  /** Null for an insert, and if Hibernate does not find the row. */
  @Nullable Object stored;

  @Nullable Object standIn;

  /** False for a row that others only refer to. */
  boolean isDue;

  /** What keeps the library from knowing the outcome, and the mend. */
  @Nullable String obstacle;

  ProposedRow(Kind kind, MappedClass type, Object row, Enforcement routes, StandIn known) {
    this.kind = kind;
    this.type = type;
    this.row = row;
    this.routes = routes;
    this.known = known;
  }

  /** Notes a change that another entity's association makes. */
  void changedFromOutside(MappedAttribute attribute) {
    changed.add(attribute);
    byActor.add(attribute);
    isDue = true;
  }

  /** Whether the attribute of this name is among these, or shares a column with one. */
  boolean touches(Set<MappedAttribute> attributes, String name) {
    MappedAttribute attribute = type.written(name);
    return attribute != null && !Collections.disjoint(attribute.twins(), attributes);
  }
}
