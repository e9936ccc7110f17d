package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.internal.reflect.Beans;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.database.AclColumn;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hibernate.SharedSessionContract;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** {@link SessionAccess} on Hibernate's own view of a session. */
class HibernateSession implements SessionAccess {
  private final SharedSessionContractImplementor session;
  private final Model model;
  private final Runnable onEnter;

  HibernateSession(SharedSessionContractImplementor session, Model model, Runnable onEnter) {
    this.session = session;
    this.model = model;
    this.onEnter = onEnter;
  }

  @Override
  public SharedSessionContract session() {
    return session;
  }

  @Override
  public void enter() {
    session.checkOpen();
    onEnter.run();
  }

  private @Nullable EntityEntry entry(Object entity) {
    return session.getPersistenceContextInternal().getEntry(entity);
  }

  @Override
  public boolean manages(Object entity) {
    return !session.isClosed() && entry(entity) != null;
  }

  @Override
  public boolean awaitsInsert(Object entity) {
    EntityEntry entry = entry(entity);
    return entry != null && !entry.isExistsInDatabase();
  }

  @Override
  public boolean isRemoved(Object entity) {
    EntityEntry entry = entry(entity);
    return entry != null
        && (entry.getStatus() == Status.DELETED || entry.getStatus() == Status.GONE);
  }

  @Override
  public @Nullable Object managed(Hierarchy hierarchy, String id) {
    Object basic = hierarchy.ids().parseBasic(id);
    if (basic != null) {
      return session
          .getPersistenceContextInternal()
          .getEntity(session.generateEntityKey(basic, hierarchy.root().mapped().persister()));
    }
    return managedEntities().stream()
        .filter(
            entity ->
                hierarchy.rootClass().isInstance(entity) && id.equals(idOf(hierarchy, entity)))
        .findFirst()
        .orElse(null);
  }

  @Override
  public @Nullable Object managedCopy(Object entity) {
    return identity(entity) instanceof org.hibernate.engine.spi.EntityKey key
        ? session.getPersistenceContextInternal().getEntity(key)
        : null;
  }

  @Override
  public @Nullable Object rawId(Object entity) {
    return model.mapping().of(MappedUnit.classOf(entity)).rawId(entity, session);
  }

  @Override
  public boolean showsPersistence(Object entity) {
    MappedClass type = model.mapping().of(MappedUnit.classOf(entity));
    return entity instanceof HibernateProxy
        || type.hasGeneratedIds()
        || Arrays.stream(type.persister().getValues(entity))
            .anyMatch(
                value -> value instanceof PersistentCollection<?> held && held.getRole() != null);
  }

  @Override
  public List<Object> completed(@Nullable Object collection, Supplier<List<Object>> stored) {
    List<Object> held = new ArrayList<>();
    // A collection without a role has not been flushed, so all that it holds is in memory.
    if (!(collection instanceof PersistentCollection<?> loaded) || loaded.getRole() == null) {
      Beans.flatten(collection, held);
      return held;
    }
    if (!loaded.wasInitialized() && !loaded.hasQueuedOperations()) {
      return stored.get();
    }
    Beans.flatten(collection, held);
    List<Object> seen = new ArrayList<>(held);
    Beans.flatten(loaded.getStoredSnapshot(), seen);
    Set<Object> decided = seen.stream().map(this::identityOrValue).collect(Collectors.toSet());
    stored.get().stream()
        .filter(element -> !decided.contains(identityOrValue(element)))
        .forEach(held::add);
    return held;
  }

  private Object identityOrValue(Object element) {
    return Objects.requireNonNullElse(identity(element), element);
  }

  @Override
  public boolean wasLoadedNull(Object entity, List<String> path) {
    EntityEntry entry = entry(entity);
    if (entry == null || !entry.isExistsInDatabase()) {
      return false;
    }
    Object loaded = entry.getLoadedValue(path.get(0));
    for (AttributePath.Step step :
        model.mapping().path(entity.getClass(), path).steps().subList(1, path.size())) {
      loaded = loaded == null ? null : step.read(loaded);
    }
    return loaded == null;
  }

  @Override
  public <T> T unfiltered(boolean onlyByKey, Supplier<T> action) {
    return Filters.without(
        session.getLoadQueryInfluencers(),
        name -> !onlyByKey || model.mapping().facts().keyFilters().contains(name),
        action);
  }

  @Override
  public boolean hasFilters() {
    return !Set.of(BootModel.TENANT_FILTER)
        .containsAll(session.getLoadQueryInfluencers().getEnabledFilterNames());
  }

  @Override
  public boolean hasRemovals() {
    return session instanceof org.hibernate.event.spi.EventSource stateful
        && stateful.getActionQueue().numberOfDeletions() > 0;
  }

  @Override
  public List<Object> managedEntities() {
    var entries = session.getPersistenceContextInternal().reentrantSafeEntityEntries();
    return new AbstractList<>() {
      @Override
      public Object get(int index) {
        return entries[index].getKey();
      }

      @Override
      public int size() {
        return entries.length;
      }
    };
  }

  @Override
  public @Nullable Object identity(Object value) {
    MappedClass type = model.mapping().find(MappedUnit.classOf(value));
    if (type == null) {
      return null;
    }
    Object id = type.rawId(value, session);
    return id == null ? value : type.keyOf(id, session);
  }

  @Override
  public String tenant() {
    if (!model.mapping().hasTenants()) {
      return "";
    }
    Object tenant = session.getTenantIdentifierValue();
    CurrentTenantIdentifierResolver<Object> resolver =
        session.getFactory().getCurrentTenantIdentifierResolver();
    if (tenant == null || (resolver != null && resolver.isRoot(tenant))) {
      throw new IllegalStateException(
          "Permissions belong to one tenant, and this session has none or the root; open one for the tenant");
    }
    return Names.text("tenant id", tenant.toString(), AclColumn.TENANT_LENGTH);
  }

  @Override
  public boolean inTransaction() {
    return session.isTransactionInProgress();
  }

  @Override
  public void flush() {
    session.flush();
  }

  @Override
  public void markForRollback() {
    session.markForRollbackOnly();
  }
}
