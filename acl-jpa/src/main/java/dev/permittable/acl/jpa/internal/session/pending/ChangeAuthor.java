package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.declared.Settings;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Who is making a session's changes, as the history stores it: a subject's key, or empty text. A
 * change that waits for a flush keeps the moment at which it was made, which tells its author.
 */
public final class ChangeAuthor {
  /** Counts the statements of all sessions, since a new entity is edited outside any. */
  private static final AtomicLong MOMENTS = new AtomicLong();

  private final Settings settings;
  private final SessionAccess access;
  private final NavigableMap<Long, String> stated = new TreeMap<>();
  private final WeakIdentityMap<Long> persisted = new WeakIdentityMap<>();
  private final WeakIdentityMap<Long> removed = new WeakIdentityMap<>();
  private long writing = Long.MAX_VALUE;
  private String remover = "";
  private @Nullable String sharer;

  public ChangeAuthor(Settings settings, SessionAccess access) {
    this.settings = settings;
    this.access = access;
  }

  /** Holds until the transaction ends. */
  public void state(@Nullable Subject subject) {
    access.requireTransaction();
    stated.put(MOMENTS.incrementAndGet(), Objects.toString(subject, ""));
  }

  /** Runs writes that are this subject's, whoever else has been stated. */
  public void as(@Nullable Subject subject, Runnable writes) {
    sharer = Objects.toString(subject, "");
    try {
      writes.run();
    } finally {
      sharer = null;
    }
  }

  public static long now() {
    return MOMENTS.get();
  }

  /** Notes a call of persist or merge, which also takes a removal back. */
  public void persisted(Object entity) {
    removed.remove(entity);
    if (access.inTransaction() && access.awaitsInsert(entity) && persisted.get(entity) == null) {
      persisted.put(entity, now());
    }
  }

  public void removed(Object entity) {
    if (access.inTransaction() && removed.get(entity) == null) {
      removed.put(entity, now());
    }
  }

  /** When the entity whose row has just been inserted was persisted. */
  public long ofInsert(Object entity) {
    return Objects.requireNonNullElse(persisted.remove(entity), now());
  }

  /** When the entity whose row has just been deleted was removed. */
  public long ofDelete(Object entity) {
    return Objects.requireNonNullElse(removed.remove(entity), now());
  }

  /** The moment, or another if no author had been stated by then. */
  public long orElse(long moment, long other) {
    return stated.floorKey(moment) != null ? moment : other;
  }

  /** Writes in one batch for each author, so that each record names its own. */
  public <T> void inTurn(Collection<T> changes, ToLongFunction<T> moment, Consumer<List<T>> write) {
    Map<Long, List<T>> turns = new TreeMap<>();
    for (T change : changes) {
      Long turn = settings.history() ? stated.floorKey(moment.applyAsLong(change)) : null;
      turns
          .computeIfAbsent(Objects.requireNonNullElse(turn, 0L), key -> new ArrayList<>())
          .add(change);
    }
    try {
      turns.forEach(
          (turn, some) -> {
            writing = turn;
            write.accept(some);
          });
    } finally {
      writing = Long.MAX_VALUE;
    }
  }

  /** Someone who closes their own account cannot be looked up any more at the flush. */
  public void beforeSubjectIsRemoved() {
    if (settings.history() && stated.isEmpty() && remover.isEmpty()) {
      remover = supplied();
    }
  }

  public void endTransaction() {
    stated.clear();
    persisted.clear();
    removed.clear();
    remover = "";
  }

  public String key() {
    if (sharer != null) {
      return sharer;
    }
    Map.Entry<Long, String> author = stated.floorEntry(writing);
    if (author != null) {
      return author.getValue();
    }
    String current = supplied();
    return current.isEmpty() ? remover : current;
  }

  private String supplied() {
    Object actor = access.withoutFlush(settings.historyActor());
    if (actor != null && !(actor instanceof Subject)) {
      throw new IllegalStateException(
          "The setting permittable.history_actor gave a "
              + actor.getClass().getName()
              + "; give a Subject, or null for nobody");
    }
    return Objects.toString(actor, "");
  }
}
