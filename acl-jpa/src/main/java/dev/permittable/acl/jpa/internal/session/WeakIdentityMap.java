package dev.permittable.acl.jpa.internal.session;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A concurrent map that compares keys by identity and does not keep them alive. */
public final class WeakIdentityMap<V> {
  private final Map<Key, V> map = new ConcurrentHashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();

  public @Nullable V get(Object key) {
    return map.isEmpty() ? null : map.get(new Key(key, null));
  }

  public void put(Object key, V value) {
    for (Reference<?> stale = collected.poll(); stale != null; stale = collected.poll()) {
      map.remove(stale);
    }
    map.put(new Key(key, collected), value);
  }

  public @Nullable V remove(Object key) {
    return map.isEmpty() ? null : map.remove(new Key(key, null));
  }

  public void clear() {
    map.clear();
  }

  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object key, @Nullable ReferenceQueue<Object> queue) {
      super(key, queue);
      hash = System.identityHashCode(key);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object key = get();
      return this == other || (key != null && other instanceof Key that && that.refersTo(key));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
