package dev.permittable.acl.jpa.internal.table.database;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What one database has answered about itself. Those of two tenants may differ in their columns,
 * their migrations and their servers. Thread-safe.
 */
final class Findings {
  /** Whether a statement has shown that the tables are of this version. */
  volatile boolean migrated;

  private final Map<Object, Object> answers = new ConcurrentHashMap<>();

  /** Unlike {@code computeIfAbsent}, this holds no lock while the database answers. */
  @SuppressWarnings("unchecked") // A question is always asked for the same type.
  <T> T once(Object question, Supplier<T> ask) {
    T answer = (T) answers.get(question);
    if (answer == null) {
      answer = ask.get();
      answers.put(question, answer);
    }
    return answer;
  }
}
