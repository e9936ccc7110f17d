package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.session.pending.Drafts;
import dev.permittable.acl.jpa.internal.session.pending.PendingRows;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.hibernate.StatelessSession;
import org.hibernate.engine.jdbc.mutation.spi.MutationExecutorService;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostDeleteEvent;
import org.hibernate.event.spi.PostDeleteEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PreUpsertEvent;
import org.hibernate.event.spi.PreUpsertEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Records the rows that annotated entities gain and lose. {@link PendingRows} does the writing. */
final class RowListeners
    implements PostInsertEventListener, PostDeleteEventListener, PreUpsertEventListener {
  private final Scopes scopes;
  private final @Nullable StatelessTracker tracker;

  RowListeners(Scopes scopes, SessionFactoryImplementor factory) {
    this.scopes = scopes;
    tracker =
        factory.getServiceRegistry().getService(MutationExecutorService.class)
                instanceof StatelessTracker ours
            ? ours
            : null;
  }

  /**
   * Inserts are recorded first, so that an entity's own {@code @PostPersist} can edit its entries.
   */
  void register(EventListenerRegistry registry) {
    registry.getEventListenerGroup(EventType.POST_INSERT).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_DELETE).appendListener(this);
    registry.getEventListenerGroup(EventType.PRE_UPSERT).appendListener(this);
  }

  @Override
  public void onPostInsert(PostInsertEvent event) {
    Object entity = event.getEntity();
    EntityClass type = scopes.factory().model().find(event.getPersister().getMappedClass());
    if (type != null) {
      record(
          session(event, entity),
          scope -> inserted(scope, type, entity, text(scope, type, event.getId())));
    }
  }

  @Override
  public void onPostDelete(PostDeleteEvent event) {
    EntityClass type = scopes.factory().model().find(event.getPersister().getMappedClass());
    if (type != null) {
      record(
          session(event, event.getEntity()),
          scope -> deleted(scope, type, event.getEntity(), text(scope, type, event.getId())));
    }
  }

  /** An upsert does not say whether it inserted, so this looks beforehand. */
  @Override
  public boolean onPreUpsert(PreUpsertEvent event) {
    EntityClass type = scopes.factory().model().find(event.getPersister().getMappedClass());
    if (type == null) {
      return false;
    }
    Consumer<SharedSessionContractImplementor> look =
        session ->
            record(
                session,
                scope -> {
                  String id = text(scope, type, event.getId());
                  if (type.hierarchy().rows().stored(scope.jdbc, List.of(id), "").isEmpty()) {
                    inserted(scope, type, event.getEntity(), id);
                  }
                });
    SharedSessionContractImplementor session = Events.session(event);
    if (session != null) {
      look.accept(session);
    } else {
      tracker().beforeWrite(event.getEntity(), look);
    }
    return false;
  }

  private static String text(SessionScope scope, EntityClass type, Object id) {
    return Objects.requireNonNull(type.hierarchy().ids().format(id, scope.access.session()));
  }

  private void inserted(SessionScope scope, EntityClass type, Object entity, String id) {
    scope.pending.inserted(type, entity, id);
    scope.entries.attach(entity);
    scope.locks.inserted(type.hierarchy(), id);
    LinkListeners.markStored(scopes.factory(), type, entity);
  }

  private void deleted(SessionScope scope, EntityClass type, Object entity, String id) {
    Drafts drafts = scopes.factory().drafts();
    if (!type.hierarchy().hasGeneratedIds()) {
      drafts.markStored(entity);
    }
    Optional.ofNullable(drafts.find(entity)).ifPresent(scope.entryWriter::deleted);
    scope.pending.deleted(type, entity, id);
  }

  /** A stateless session never flushes, and may run with no transaction that Hibernate knows of. */
  private void record(SharedSessionContractImplementor session, Consumer<SessionScope> change) {
    SessionScope scope = scopes.session(session);
    change.accept(scope);
    if (session instanceof StatelessSession
        && (scope.pending.size() >= Jdbc.CHUNK
            || !session.getTransactionCoordinator().isTransactionActive())) {
      scope.pending.write();
    }
  }

  private SharedSessionContractImplementor session(Object event, Object entity) {
    SharedSessionContractImplementor session = Events.session(event);
    return session != null ? session : tracker().sessionOf(entity);
  }

  private StatelessTracker tracker() {
    if (tracker == null) {
      throw new IllegalStateException(
          "Before Hibernate 7.2, a StatelessSession needs Permittable's MutationExecutorService, which another has replaced; set that one as hibernate.jdbc.mutation.executor");
    }
    return tracker;
  }

  @Override
  public boolean requiresPostCommitHandling(EntityPersister persister) {
    return false;
  }
}
