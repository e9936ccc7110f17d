package dev.permittable.acl.jpa.internal.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Decides how long the things that a session has read stay valid. */
public final class SessionMemory {
  private final List<Slot<?>> slots = new ArrayList<>();
  private int writes;

  /** A value that is made anew after each {@link #forget} or {@link #clear}. */
  public <T> Supplier<T> untilWrite(Supplier<T> create) {
    return new Slot<>(create, true);
  }

  /** A value that is made anew after each {@link #clear}. */
  public <T> Supplier<T> untilClear(Supplier<T> create) {
    return new Slot<>(create, false);
  }

  /** The session has changed something. */
  public void forget() {
    writes++;
  }

  /** The session was cleared, or a transaction began or ended. */
  public void clear() {

    slots.forEach(slot -> slot.value = null);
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
