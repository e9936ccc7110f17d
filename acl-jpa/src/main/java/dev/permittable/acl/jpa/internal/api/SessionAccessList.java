package dev.permittable.acl.jpa.internal.api;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import dev.permittable.acl.jpa.internal.session.PerSession;
import java.util.List;
import java.util.Map;

/** {@link AccessList} over a session. */
record SessionAccessList(PerSession<SessionScope> session, Object entity, ActorRequest anyone)
    implements AccessList {
  @Override
  public List<Holding> everyone() {
    return session.call(scope -> scope.holdings.common(entity, anyone, false));
  }

  @Override
  public List<Holding> signedIn() {
    return session.call(scope -> scope.holdings.common(entity, anyone, true));
  }

  @Override
  public Map<Subject, List<Holding>> holders(String subjectType, int offset, int limit) {
    return session.call(
        scope -> scope.holdings.holders(entity, anyone, subjectType, offset, limit));
  }

  @Override
  public Map<Subject, List<Holding>> named(int offset, int limit) {
    return session.call(scope -> scope.holdings.named(entity, anyone, offset, limit));
  }
}
