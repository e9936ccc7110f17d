package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.internal.declared.EnforcedClasses;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.AbstractCollectionEvent;
import org.hibernate.event.spi.AutoFlushEvent;
import org.hibernate.event.spi.AutoFlushEventListener;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEvent;
import org.hibernate.event.spi.FlushEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PostLoadEvent;
import org.hibernate.event.spi.PostLoadEventListener;
import org.hibernate.event.spi.PreCollectionRecreateEvent;
import org.hibernate.event.spi.PreCollectionRecreateEventListener;
import org.hibernate.event.spi.PreCollectionRemoveEvent;
import org.hibernate.event.spi.PreCollectionRemoveEventListener;
import org.hibernate.event.spi.PreCollectionUpdateEvent;
import org.hibernate.event.spi.PreCollectionUpdateEventListener;
import org.hibernate.event.spi.PreDeleteEvent;
import org.hibernate.event.spi.PreDeleteEventListener;
import org.hibernate.event.spi.PreInsertEvent;
import org.hibernate.event.spi.PreInsertEventListener;
import org.hibernate.event.spi.PreUpdateEvent;
import org.hibernate.event.spi.PreUpdateEventListener;
import org.hibernate.event.spi.PreUpsertEvent;
import org.hibernate.event.spi.PreUpsertEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Tells each session's {@link WriteGate} of the statements that are about to be sent. */
final class WriteListeners
    implements PreInsertEventListener,
        PreUpdateEventListener,
        PreDeleteEventListener,
        PreUpsertEventListener,
        PreCollectionRecreateEventListener,
        PreCollectionUpdateEventListener,
        PreCollectionRemoveEventListener,
        PostInsertEventListener,
        PostLoadEventListener,
        FlushEventListener,
        AutoFlushEventListener {
  private final Scopes scopes;

  WriteListeners(Scopes scopes) {
    this.scopes = scopes;
  }

  void register(EventListenerRegistry registry) {
    registry.getEventListenerGroup(EventType.PRE_INSERT).prependListener(this);
    registry.getEventListenerGroup(EventType.PRE_UPDATE).prependListener(this);
    registry.getEventListenerGroup(EventType.PRE_DELETE).prependListener(this);
    registry.getEventListenerGroup(EventType.PRE_UPSERT).prependListener(this);
    registry.getEventListenerGroup(EventType.PRE_COLLECTION_RECREATE).prependListener(this);
    registry.getEventListenerGroup(EventType.PRE_COLLECTION_UPDATE).prependListener(this);
    registry.getEventListenerGroup(EventType.PRE_COLLECTION_REMOVE).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_INSERT).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_LOAD).prependListener(this);
    registry.getEventListenerGroup(EventType.FLUSH).appendListener(this);
    registry.getEventListenerGroup(EventType.AUTO_FLUSH).appendListener(this);
  }

  @Override
  public boolean onPreInsert(PreInsertEvent event) {
    return before(event, event.getEntity(), event.getPersister(), "insert");
  }

  @Override
  public boolean onPreUpdate(PreUpdateEvent event) {
    return before(event, event.getEntity(), event.getPersister(), "update");
  }

  @Override
  public boolean onPreDelete(PreDeleteEvent event) {
    return before(event, event.getEntity(), event.getPersister(), "delete");
  }

  @Override
  public boolean onPreUpsert(PreUpsertEvent event) {
    return before(event, event.getEntity(), event.getPersister(), "upsert");
  }

  /** Never vetoes, since that would drop the write in silence. */
  private boolean before(Object event, Object entity, EntityPersister persister, String verb) {
    SharedSessionContractImplementor session = Events.session(event);
    boolean watched = isWatched(persister);
    if (!(session instanceof SessionImplementor stateful)) {
      if (watched) {
        refuseStateless(session, persister.getMappedClass(), verb);
      }
      return false;
    }
    WriteGate gate = watched ? scopes.gate(stateful) : scopes.existingGate(event);
    if (gate != null && gate.isFlushing()) {
      gate.beforeStatement(watched ? entity : null);
    } else if (gate != null && watched) {
      gate.beforeEarlyInsert(entity);
    }
    return false;
  }

  private void refuseStateless(
      @Nullable SharedSessionContractImplementor session, Class<?> type, String verb) {
    FactoryScope factory = scopes.factory();
    EnforcedClasses enforced = factory.model().enforced();
    if (verb.equals("delete")
        && enforced.of(type).delete() == null
        && enforced.watched(type).stream()
            .allMatch(attribute -> attribute.keyWriters().isEmpty())) {
      return;
    }
    try {
      if (!factory.acting().orSupplied(factory.acting().innermost()).isSystem()) {
        factory
            .acting()
            .refuse(
                new ForbiddenException(
                    "A StatelessSession may not "
                        + verb
                        + " a "
                        + type.getSimpleName()
                        + ", since that cannot be judged; use an EntityManager, or acl.runAsSystem"));
      }
    } catch (RuntimeException refusal) {
      if (session != null) {
        session.markForRollbackOnly();
      }
      throw refusal;
    }
  }

  @Override
  public void onPreRecreateCollection(PreCollectionRecreateEvent event) {
    beforeCollection(event);
  }

  @Override
  public void onPreUpdateCollection(PreCollectionUpdateEvent event) {
    beforeCollection(event);
  }

  @Override
  public void onPreRemoveCollection(PreCollectionRemoveEvent event) {
    beforeCollection(event);
  }

  /** A stateless session writes collections only along with their owner. */
  private void beforeCollection(AbstractCollectionEvent event) {
    if (Events.session(event) instanceof SessionImplementor session) {
      Object owner = event.getAffectedOwnerOrNull();
      boolean watched =
          owner != null && !scopes.factory().model().enforced().watched(owner.getClass()).isEmpty();
      WriteGate gate = watched ? scopes.gate(session) : scopes.existingGate(event);
      if (gate != null) {
        gate.beforeStatement(watched ? owner : null);
      }
    }
  }

  @Override
  public void onPostInsert(PostInsertEvent event) {
    WriteGate gate = isWatched(event.getPersister()) ? scopes.existingGate(event) : null;
    if (gate != null && !gate.isFlushing()) {
      MappedClass type =
          scopes.factory().model().mapping().of(event.getPersister().getMappedClass());
      gate.insertedEarly(type, event.getEntity(), event.getId(), event.getState());
    }
  }

  /** What the second-level cache gives may be older than the transaction. */
  @Override
  public void onPostLoad(PostLoadEvent event) {
    EntityClass type = scopes.factory().model().find(event.getPersister().getMappedClass());
    if (type != null
        && type.isPermittable()
        && !type.mapped().isCached()
        && Events.session(event) instanceof SessionImplementor session
        && !session.isDefaultReadOnly()) {
      scopes.gate(session).loaded.loaded(event.getEntity());
    }
  }

  @Override
  public void onFlush(FlushEvent event) {
    Stream.ofNullable(scopes.existingGate(event)).forEach(WriteGate::settle);
  }

  @Override
  public void onAutoFlush(AutoFlushEvent event) {
    if (event.isFlushRequired()) {
      onFlush(event);
    }
  }

  private boolean isWatched(EntityPersister persister) {
    return !scopes.factory().model().enforced().watched(persister.getMappedClass()).isEmpty();
  }

  @Override
  public boolean requiresPostCommitHandling(EntityPersister persister) {
    return false;
  }
}
