package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.reflect.TypeNames;
import dev.permittable.acl.jpa.internal.model.EntityClass;
import dev.permittable.acl.jpa.internal.model.Hierarchy;
import dev.permittable.acl.jpa.internal.model.Model;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** Turns what callers pass as a subject into the key it is stored under. */
public final class Subjects {
  private final Work work;

  Subjects(Work work) {
    this.work = work;
  }

  public static Object required(@Nullable Object subject) {
    if (subject == null) {
      throw new IllegalArgumentException(
          "The subject is null, perhaps from a failed look-up; give a subject, or leave the argument out to mean everyone");
    }
    return subject;
  }

  /** The subject's hierarchy; refuses any other object. It needs no session. */
  public static Hierarchy hierarchyOf(Model model, Object entity) {
    EntityClass type = model.find(Model.classOf(entity));
    if (type != null && !type.isPermitted() && entity instanceof HibernateProxy) {
      type = model.find(Hibernate.unproxy(entity).getClass());
    }
    if (type == null || !type.isPermitted()) {
      throw TypeNames.notASubject(Model.classOf(entity));
    }
    return type.hierarchy();
  }

  public Who resolve(Object given) {
    if (given instanceof Subject subject) {
      Hierarchy hierarchy = work.model().subjectTypes().get(subject.type());
      String id = hierarchy == null ? null : hierarchy.ids().canonical(subject.id());
      Object unflushed = hierarchy == null || id == null ? null : unflushed(hierarchy, id);
      return new Who(
          id == null ? subject : Subject.of(subject.type(), id),
          hierarchy,
          unflushed,
          unflushed == null);
    }
    Hierarchy hierarchy = hierarchyOf(work.model(), given);
    String id = hierarchy.idOf(given, work.session());
    if (id == null) {
      return new Who(Who.placeholder(hierarchy.subjectType(), given), hierarchy, given, false);
    }
    EntityEntry entry =
        Hibernate.isInitialized(given) ? work.entryOf(Hibernate.unproxy(given)) : null;
    boolean saved = entry == null || entry.isExistsInDatabase();
    return new Who(
        Subject.of(hierarchy.subjectType(), saved ? work.spellings().of(hierarchy, id) : id),
        hierarchy,
        given,
        saved);
  }

  /** The entity with this id, if it has been persisted and still awaits its row. */
  private @Nullable Object unflushed(Hierarchy hierarchy, String id) {
    SharedSessionContractImplementor session = work.session();
    var context = session.getPersistenceContextInternal();
    Object basic = hierarchy.ids().parseBasic(id);
    Stream<Object> candidates =
        basic != null
            ? Stream.ofNullable(
                context.getEntity(
                    session.generateEntityKey(basic, hierarchy.classes().get(0).persister())))
            : Arrays.stream(context.reentrantSafeEntityEntries())
                .map(Map.Entry::getKey)
                .filter(hierarchy.rootClass()::isInstance);
    return candidates
        .filter(
            entity -> {
              EntityEntry entry = work.entryOf(entity);
              return entry != null
                  && !entry.isExistsInDatabase()
                  && id.equals(hierarchy.idOf(entity, session));
            })
        .findFirst()
        .orElse(null);
  }

  public String keyOf(Object given) {
    return resolve(given).key();
  }

  /** Resolves the subject of a write, flushing first if its row is still waiting for that. */
  public Who saved(@Nullable Object given) {
    Who who = resolve(required(given));
    if (!who.saved() && work.entityManager().contains(who.entity())) {
      work.session().flush();
      return resolve(required(given));
    }
    return who.identified();
  }
}
