package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.Subject;
import java.util.Objects;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Who is making a session's changes, as the history stores it: a subject's key, or empty text. */
public final class ChangeAuthor {
  private final Settings settings;
  private final SessionAccess access;
  private @Nullable String stated;
  private String remover = "";

  public ChangeAuthor(Settings settings, SessionAccess access) {
    this.settings = settings;
    this.access = access;
  }

  /** Holds until the transaction ends. */
  public void state(@Nullable Subject subject) {
    access.requireTransaction();
    stated = Objects.toString(subject, "");
  }

  /** Someone who closes their own account cannot be looked up any more at the flush. */
  public void beforeSubjectIsRemoved() {
    if (settings.history() && stated == null && remover.isEmpty()) {
      remover = supplied();
    }
  }

  public void endTransaction() {
    stated = null;
    remover = "";
  }

  public String key() {
    if (stated != null) {
      return stated;
    }
    String current = supplied();
    return current.isEmpty() ? remover : current;
  }

  /** The supplier may query for its user, which must not flush in the middle of a write. */
  private String supplied() {
    if (!(access.session() instanceof Session session) || !session.isOpen()) {
      return asked();
    }
    FlushMode mode = session.getHibernateFlushMode();
    session.setHibernateFlushMode(FlushMode.MANUAL);
    try {
      return asked();
    } finally {
      session.setHibernateFlushMode(mode);
    }
  }

  private String asked() {
    Object actor = settings.historyActor().get();
    if (actor != null && !(actor instanceof Subject)) {
      throw new IllegalStateException(
          "The setting permittable.history_actor gave a "
              + actor.getClass().getName()
              + "; give a Subject, or null for nobody");
    }
    return Objects.toString(actor, "");
  }
}
