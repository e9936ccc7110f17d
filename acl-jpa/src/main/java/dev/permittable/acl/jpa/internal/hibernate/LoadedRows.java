package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import java.util.List;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.jspecify.annotations.Nullable;

/**
 * The snapshots that the database has given to one session in its present transaction. Hibernate
 * takes a new one whenever it writes, reattaches or reopens an entity, so that one counts no more.
 */
final class LoadedRows {
  private final SessionImplementor session;
  private final MappedValues values;
  private final WeakIdentityMap<Boolean> snapshots = new WeakIdentityMap<>();

  LoadedRows(SessionImplementor session, MappedValues values) {
    this.session = session;
    this.values = values;
  }

  private Object @Nullable [] snapshotOf(Object entity) {
    EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
    return entry == null || entry.getStatus() != Status.MANAGED ? null : entry.getLoadedState();
  }

  void loaded(Object entity) {
    Object[] snapshot = snapshotOf(entity);
    if (snapshot != null && session.isTransactionInProgress()) {
      snapshots.put(snapshot, true);
    }
  }

  boolean isAsLoaded(Object entity, List<MappedAttribute> attributes) {
    Object[] snapshot = snapshotOf(entity);
    if (snapshot == null || snapshots.get(snapshot) == null) {
      return false;
    }
    for (MappedAttribute attribute : attributes) {
      if (attribute.isInId()
          || attribute.in(snapshot) == LazyPropertyInitializer.UNFETCHED_PROPERTY
          || values.mayDiffer(attribute, attribute.peek(entity), attribute.in(snapshot))) {
        return false;
      }
    }
    return true;
  }

  void forget() {
    snapshots.clear();
  }
}
