package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.RowState;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import dev.permittable.acl.jpa.internal.session.ResolvedSubject;
import dev.permittable.acl.jpa.internal.session.SubjectResolver;
import dev.permittable.acl.jpa.internal.session.pending.WriteLocks;
import dev.permittable.acl.jpa.internal.springacl.SpringList.Sid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The subjects for the SIDs of one batch. */
final class SidSubjects {
  private final ImportRules rules;
  private final Model model;
  private final EntityLoader loader;
  private final SubjectResolver subjects;
  private final WriteLocks locks;

  private final Map<Sid, ResolvedSubject> found = new HashMap<>();
  private final Map<Sid, String> problems = new HashMap<>();
  private final Map<String, RowState> states = new HashMap<>();

  SidSubjects(
      ImportRules rules,
      Model model,
      EntityLoader loader,
      SubjectResolver subjects,
      WriteLocks locks) {
    this.rules = rules;
    this.model = model;
    this.loader = loader;
    this.subjects = subjects;
    this.locks = locks;
  }

  /** Finds the subjects, and unless the run is dry keeps them from being deleted. */
  void resolve(Set<Sid> sids, boolean dryRun) {
    Function<String, @Nullable Subject> principals =
        rules.principals() instanceof ImportRules.ByAttribute by
            ? byAttribute(by, sids)
            : ((ImportRules.ByFunction) rules.principals()).subjects();
    for (Sid sid : sids) {
      if (!isEveryone(sid)) {
        try {
          Subject subject = (sid.principal() ? principals : rules.authorities()).apply(sid.name());
          if (subject != null) {
            found.put(sid, subjects.resolve(subject));
          }
        } catch (IllegalArgumentException refused) {
          problems.put(sid, "is no subject (" + Names.plain(refused.getMessage()) + ")");
        }
      }
    }
    states.putAll(locks.subjects(found.values(), !dryRun));
  }

  private Function<String, @Nullable Subject> byAttribute(
      ImportRules.ByAttribute by, Set<Sid> sids) {
    EntityClass type = Objects.requireNonNull(model.find(by.entity()));
    Map<String, List<String>> ids =
        loader.idsByText(
            type, by.attribute(), sids.stream().filter(Sid::principal).map(Sid::name).toList());
    return name -> {
      List<String> named = ids.getOrDefault(name, List.of());
      if (named.size() > 1) {
        throw new IllegalArgumentException(named.size() + " rows have that " + by.attribute());
      }
      return named.isEmpty() ? null : Subject.of(type.hierarchy().subjectType(), named.get(0));
    };
  }

  /** The key to write an entry for, or null once it is reported that there is none. */
  @Nullable String keyOf(Sid sid, boolean grants, Finding.About about) {
    if (isEveryone(sid)) {
      return SubjectKeys.EVERYONE;
    }
    ResolvedSubject subject = found.get(sid);
    RowState state = subject == null ? null : states.get(subject.key());
    if (subject != null && (state == RowState.PRESENT || (state == RowState.HIDDEN && !grants))) {
      return subject.key();
    }
    String problem =
        subject == null
            ? problems.getOrDefault(sid, "stands for no subject")
            : "is "
                + Names.quote(subject.key())
                + ", which "
                + (state == RowState.HIDDEN ? "is soft-deleted" : "does not exist");
    about.report(
        ImportFinding.Kind.UNKNOWN_SID,
        !grants,
        sid + " " + problem + ", so its " + (grants ? "grant" : "denial") + " is left out");
    return null;
  }

  private boolean isEveryone(Sid sid) {
    return !sid.principal() && rules.everyone().contains(sid.name());
  }
}
