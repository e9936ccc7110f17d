package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.session.PerSession;
import jakarta.persistence.EntityManager;
import java.lang.reflect.Proxy;
import java.util.function.Function;
import org.hibernate.engine.spi.SessionDelegatorBaseImpl;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** Finds the session behind an entity manager, which may be a proxy shared between threads. */
final class ScopeLookup implements PerSession<SessionScope> {
  private final Scopes scopes;
  private final EntityManager entityManager;
  private final @Nullable SessionScope fixed;

  ScopeLookup(Scopes scopes, EntityManager entityManager) {
    this.scopes = scopes;
    this.entityManager = entityManager;
    boolean real =
        entityManager instanceof SessionImplementor session
            && !Proxy.isProxyClass(session.getClass())
            && !(session instanceof SessionDelegatorBaseImpl);
    fixed = real ? scopes.session((SessionImplementor) entityManager) : null;
  }

  @Override
  public <T> T call(Function<SessionScope, T> action) {
    if (fixed != null) {
      return enter(fixed, action);
    }
    SessionImplementor current = current();
    if (current != null) {
      return enter(scopes.session(current), action);
    }
    try (EntityManager brief = entityManager.getEntityManagerFactory().createEntityManager()) {
      return enter(scopes.session(brief.unwrap(SessionImplementor.class)), action);
    }
  }

  static <T> T enter(SessionScope scope, Function<SessionScope, T> action) {
    scope.access.enter();
    scope.calls++;
    try {
      return action.apply(scope);
    } finally {
      scope.calls--;
    }
  }

  /** Null for a shared proxy outside a transaction, where each call gets a session of its own. */
  private @Nullable SessionImplementor current() {
    try {
      // Events carry the session itself, never a wrapper around it.
      return (SessionImplementor)
          entityManager
              .unwrap(SessionImplementor.class)
              .getPersistenceContextInternal()
              .getSession();
    } catch (IllegalStateException noSession) {
      if (!entityManager.isOpen()) {
        throw noSession;
      }
      return null;
    }
  }
}
