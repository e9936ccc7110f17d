package dev.permittable.acl.jpa.support;

import java.util.function.Consumer;
import org.hibernate.SessionFactory;
import org.hibernate.StatelessSession;

/** Runs work in a transaction of a {@link StatelessSession}. */
public final class Stateless {
  private Stateless() {}

  public static void run(Unit unit, Consumer<StatelessSession> work) {
    try (StatelessSession session =
        unit.factory().unwrap(SessionFactory.class).openStatelessSession()) {
      session.beginTransaction();
      try {
        work.accept(session);
        session.getTransaction().commit();
      } finally {
        if (session.getTransaction().isActive()) {
          session.getTransaction().rollback();
        }
      }
    }
  }
}
