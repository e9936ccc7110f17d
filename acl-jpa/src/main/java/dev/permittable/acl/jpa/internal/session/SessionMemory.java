package dev.permittable.acl.jpa.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides how long the things that a session has read stay valid. */
public final class SessionMemory {
  /**
   * Counts the changes that any session has made on this thread. Two sessions may share a
   * connection or a JTA transaction, and each must then see what the other has written.
   */
  private static final ThreadLocal<int[]> THREAD_WRITES = ThreadLocal.withInitial(() -> new int[1]);

  private final List<Slot<?>> slots = new ArrayList<>();
  private int writes;
  private int transactions;
  private int threadWrites;

  /** A value that is made anew after each {@link #forget} or {@link #clear}. */
  public <T> Supplier<T> untilWrite(Supplier<T> create) {
    return new Slot<>(create, true);
  }

  /** A value that is made anew after each {@link #clear}. */
  public <T> Supplier<T> untilClear(Supplier<T> create) {
    return new Slot<>(create, false);
  }

  /** What has been read may no longer hold for this session. */
  public void forget() {
    writes++;
  }

  /** This session has changed something in the database. */
  public void wrote() {
    forget();
    threadWrites = ++THREAD_WRITES.get()[0];
  }

  /** Some session on this thread has changed something, perhaps one that has no memory. */
  public static void wroteElsewhere() {
    THREAD_WRITES.get()[0]++;
  }

  /** Forgets if another session has written since this one last looked. */
  public void noticeOtherSessions() {
    int now = THREAD_WRITES.get()[0];
    if (now != threadWrites) {
      threadWrites = now;
      forget();
    }
  }

  /** The session was cleared. */
  public void clear() {
    slots.forEach(slot -> slot.value = null);
  }

  /** A transaction has begun or ended. */
  public void crossTransaction() {
    transactions++;
    clear();
  }

  /** A number that stays the same until a transaction begins or ends. */
  public int transaction() {
    return transactions;
  }

  private final class Slot<T> implements Supplier<T> {
    private final Supplier<T> create;
    private final boolean endsWithWrite;
    private @Nullable T value;
    private int madeAt;

    Slot(Supplier<T> create, boolean endsWithWrite) {
      this.create = create;
      this.endsWithWrite = endsWithWrite;
      slots.add(this);
    }

    @Override
    public T get() {
      T current = value;
      if (current == null || (endsWithWrite && madeAt != writes)) {
        current = create.get();
        value = current;
        madeAt = writes;
      }
      return current;
    }
  }
}
