package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.sql.AclColumn;
import java.util.AbstractList;
import java.util.List;
import org.hibernate.SharedSessionContract;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** {@link SessionAccess} on Hibernate's own view of a session. */
final class HibernateSession implements SessionAccess {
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
          .getEntity(session.generateEntityKey(basic, hierarchy.root().persister()));
    }
    return managedEntities().stream()
        .filter(
            entity ->
                hierarchy.rootClass().isInstance(entity) && id.equals(idOf(hierarchy, entity)))
        .findFirst()
        .orElse(null);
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
    EntityPersister persister = model.persister(Model.classOf(value));
    if (persister == null) {
      return null;
    }
    Object id =
        value instanceof HibernateProxy proxy
            ? proxy.getHibernateLazyInitializer().getInternalIdentifier()
            : persister.getIdentifier(value, session);
    return id == null
        ? value
        : session.generateEntityKey(id, persister.getRootEntityDescriptor().getEntityPersister());
  }

  @Override
  public String tenant() {
    if (!model.hasTenants()) {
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
