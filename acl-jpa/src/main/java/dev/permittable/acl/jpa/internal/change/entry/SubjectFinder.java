package dev.permittable.acl.jpa.internal.change.entry;

import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.Settings;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.entity.Presence;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import java.util.Optional;

/** Tells whether a subject that someone typed is one that entries may name. */
public record SubjectFinder(
    Model model,
    Settings settings,
    SubjectResolver subjects,
    EntityLoader loader,
    Presence presence,
    WriteLocks locks) {
  /** The subject as entries name it, given a test of whether an entity's entries have a key. */
  Optional<Subject> find(Subject asked, java.util.function.Predicate<String> isNamed) {
    ResolvedSubject subject = subjects.resolve(asked);
    Hierarchy hierarchy = subject.hierarchy();
    boolean found;
    if (asked.isRole()) {
      found =
          locks
              .isDeleted(asked.id(), "")
              .map(deleted -> !deleted)
              .orElseGet(() -> isNamed.test(subject.key()));
    } else if (hierarchy != null) {
      Object loaded =
          subject.entity() != null
              ? subject.entity()
              : loader.one(hierarchy, subject.subject().id());
      found =
          loaded != null
              && presence.of(loaded)
              && MappedUnit.classOf(loaded).isAnnotationPresent(Permitted.class);
    } else {
      found =
          settings.outsideTypes().contains(asked.type())
              || model.maskSubjects().stream().anyMatch(key -> key.startsWith(asked.type() + ':'))
              || isNamed.test(subject.key());
    }
    return found ? Optional.of(subject.subject()) : Optional.empty();
  }
}
