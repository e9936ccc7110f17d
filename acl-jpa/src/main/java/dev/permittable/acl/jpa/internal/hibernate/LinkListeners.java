package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.HasPermissions;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.pending.EntityLink;
import java.util.Objects;
import org.hibernate.Hibernate;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.event.spi.MergeEvent;
import org.hibernate.event.spi.MergeEventListener;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.event.spi.PersistEvent;
import org.hibernate.event.spi.PersistEventListener;
import org.hibernate.event.spi.PostLoadEvent;
import org.hibernate.event.spi.PostLoadEventListener;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** Attaches an entity's link to each session that comes to manage it. */
final class LinkListeners
    implements PostLoadEventListener, PersistEventListener, MergeEventListener {
  private final Scopes scopes;

  LinkListeners(Scopes scopes) {
    this.scopes = scopes;
  }

  /** Loads are handled first, so that an entity's own {@code @PostLoad} can ask its permissions. */
  void register(EventListenerRegistry registry) {
    registry.getEventListenerGroup(EventType.POST_LOAD).prependListener(this);
    registry.getEventListenerGroup(EventType.PERSIST).appendListener(this);
    registry.getEventListenerGroup(EventType.PERSIST_ONFLUSH).appendListener(this);
    registry.getEventListenerGroup(EventType.MERGE).appendListener(this);
  }

  private void attach(Object entity, Object event) {
    if (entity instanceof HasPermissions && !(entity instanceof HibernateProxy)) {
      scope(event).entries.attach(entity);
    }
  }

  private void noteAuthor(@Nullable Object entity, Object event) {
    FactoryScope factory = scopes.factory();
    if (entity != null
        && factory.settings().history()
        && Hibernate.isInitialized(entity)
        && factory.model().find(MappedUnit.classOf(entity)) != null) {
      scope(event).author.persisted(Hibernate.unproxy(entity));
    }
  }

  private SessionScope scope(Object event) {
    return scopes.session(Objects.requireNonNull(Events.session(event)));
  }

  @Override
  public void onPostLoad(PostLoadEvent event) {
    attach(event.getEntity(), event);
    FactoryScope factory = scopes.factory();
    EntityClass type = factory.model().find(event.getPersister().getMappedClass());
    if (type != null) {
      markStored(factory, type, event.getEntity());
    }
  }

  /** A principal outlives its session, and must not pass for a new subject once its row is gone. */
  static void markStored(FactoryScope factory, EntityClass type, Object entity) {
    if (type.isPermitted() && !type.hierarchy().hasGeneratedIds()) {
      factory.drafts().markStored(entity);
    }
  }

  @Override
  public void onPersist(PersistEvent event) {
    attach(event.getObject(), event);
    noteAuthor(event.getObject(), event);
    SessionScope scope = scopes.existing(Objects.requireNonNull(Events.session(event)));
    if (scope != null && scope.access.inTransaction()) {
      scope.pending.secure(event.getObject());
    }
  }

  @Override
  public void onPersist(PersistEvent event, PersistContext context) {
    onPersist(event);
  }

  @Override
  public void onMerge(MergeEvent event) {
    Object original = event.getOriginal();
    Object copy = event.getResult();
    noteAuthor(copy, event);
    if (copy == null
        || copy == original
        || original instanceof HibernateProxy
        || !original.getClass().isAnnotationPresent(Permittable.class)) {
      return;
    }
    attach(copy, event);
    SessionScope scope = scope(event);
    if (scope.writtenDrafts.isDoubted()) {
      // A rollback may have given the original its edits back.
      scope.pending.write();
    }
    scope.entryWriter.merged(original, copy);
    EntityLink link = EntityLink.of(original);
    if (link != null) {
      link.retire();
    }
  }

  @Override
  public void onMerge(MergeEvent event, MergeContext context) {
    onMerge(event);
  }
}
