package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.session.SessionMemory;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PostCollectionRecreateEvent;
import org.hibernate.event.spi.PostCollectionRecreateEventListener;
import org.hibernate.event.spi.PostCollectionRemoveEvent;
import org.hibernate.event.spi.PostCollectionRemoveEventListener;
import org.hibernate.event.spi.PostCollectionUpdateEvent;
import org.hibernate.event.spi.PostCollectionUpdateEventListener;
import org.hibernate.event.spi.PostDeleteEvent;
import org.hibernate.event.spi.PostDeleteEventListener;
import org.hibernate.event.spi.PostInsertEvent;
import org.hibernate.event.spi.PostInsertEventListener;
import org.hibernate.event.spi.PostUpdateEvent;
import org.hibernate.event.spi.PostUpdateEventListener;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Makes a session forget what it has read when a write may have hidden a row, or shown one. */
final class PresenceListeners
    implements PostInsertEventListener,
        PostUpdateEventListener,
        PostDeleteEventListener,
        PostCollectionRecreateEventListener,
        PostCollectionUpdateEventListener,
        PostCollectionRemoveEventListener {
  private final Scopes scopes;

  PresenceListeners(Scopes scopes) {
    this.scopes = scopes;
  }

  /** These come first, so that a check in an entity's own callback reads anew. */
  void register(EventListenerRegistry registry) {
    registry.getEventListenerGroup(EventType.POST_INSERT).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_UPDATE).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_DELETE).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_COLLECTION_RECREATE).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_COLLECTION_UPDATE).prependListener(this);
    registry.getEventListenerGroup(EventType.POST_COLLECTION_REMOVE).prependListener(this);
  }

  @Override
  public void onPostInsert(PostInsertEvent event) {
    written(event, event.getPersister().getMappedClass());
  }

  @Override
  public void onPostUpdate(PostUpdateEvent event) {
    written(event, event.getPersister().getMappedClass());
  }

  /** The database may cascade the delete of any row to any other. */
  @Override
  public void onPostDelete(PostDeleteEvent event) {
    forget(event);
  }

  @Override
  public void onPostRecreateCollection(PostCollectionRecreateEvent event) {
    collectionWritten(event);
  }

  @Override
  public void onPostUpdateCollection(PostCollectionUpdateEvent event) {
    collectionWritten(event);
  }

  @Override
  public void onPostRemoveCollection(PostCollectionRemoveEvent event) {
    collectionWritten(event);
  }

  /** The session may not have met the library yet, and already hold the collection's elements. */
  private void collectionWritten(Object event) {
    SharedSessionContractImplementor session = Events.session(event);
    if (session != null && scopes.factory().model().mapping().collectionsWriteKeys()) {
      scopes.session(session).mirrors.collectionWritten();
    }
    written(event, null);
  }

  /** An attribute that was read from the database is outdated by any write. */
  private void written(Object event, @Nullable Class<?> type) {
    if (scopes.factory().model().mapping().tables().changePresence(type)) {
      forget(event);
    } else {
      scopes.tell(event, scope -> scope.storedAttributes.forget());
    }
  }

  private void forget(Object event) {
    SessionMemory.wroteElsewhere();
    scopes.tell(
        event,
        scope -> {
          scope.memory.wrote();
          scope.locks.forget();
        });
  }

  @Override
  public boolean requiresPostCommitHandling(EntityPersister persister) {
    return false;
  }
}
