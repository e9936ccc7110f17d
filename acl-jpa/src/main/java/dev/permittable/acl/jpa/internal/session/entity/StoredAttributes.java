package dev.permittable.acl.jpa.internal.session.entity;

import dev.permittable.acl.jpa.internal.hibernate.metamodel.AttributePath;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Reads what memory cannot be trusted for from the database, once until the next write. */
public final class StoredAttributes {
  private record Question(Object about, Object asked) {}

  private final SessionAccess access;
  private final EntityLoader loader;
  private final Supplier<Map<Question, List<Object>>> answers;

  public StoredAttributes(SessionAccess access, EntityLoader loader, SessionMemory memory) {
    this.access = access;
    this.loader = loader;
    answers = memory.untilWrite(HashMap::new);
  }

  /** A row has been written that the library keeps no entries for. */
  public void forget() {
    answers.get().clear();
  }

  /** What an entity's attribute holds, below any embeddables. */
  List<Object> of(Object entity, List<AttributePath.Step> steps) {
    return answer(
        new Question(
            Objects.requireNonNull(access.identity(entity)),
            steps.stream().map(AttributePath.Step::name).toList()),
        () -> loader.stored(entity, steps));
  }

  /** The entity whose attributes have the values of a key, if there is one. */
  List<Object> withKey(Class<?> type, Map<List<String>, Object> key) {
    return answer(new Question(type, key), () -> loader.withKey(type, key));
  }

  /** Loading runs callbacks, which may ask in turn. */
  private List<Object> answer(Question question, Supplier<List<Object>> read) {
    List<Object> answer = answers.get().get(question);
    if (answer == null) {
      answer = read.get();
      answers.get().put(question, answer);
    }
    return answer;
  }
}
