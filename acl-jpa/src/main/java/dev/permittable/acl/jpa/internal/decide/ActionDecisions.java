package dev.permittable.acl.jpa.internal.decide;

import dev.permittable.acl.Decision;
import dev.permittable.acl.internal.decision.Decider;
import dev.permittable.acl.internal.decision.Grant;
import dev.permittable.acl.internal.decision.Verdict;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.rule.Evaluation;
import dev.permittable.acl.internal.rule.Facts;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.declared.Settings;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.session.SessionMemory;
import dev.permittable.acl.jpa.internal.table.database.AclTable;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Decides application-wide actions. */
public final class ActionDecisions {
  private final Model model;
  private final Settings settings;
  private final Jdbc jdbc;
  private final SessionAccess access;
  private final Function<ResolvedActor, Facts> facts;
  private final Supplier<Map<String, Boolean>> registered;

  public ActionDecisions(
      Model model,
      Settings settings,
      Jdbc jdbc,
      SessionAccess access,
      SessionMemory memory,
      Function<ResolvedActor, Facts> facts) {
    this.facts = facts;
    this.model = model;
    this.settings = settings;
    this.jdbc = jdbc;
    this.access = access;
    registered = memory.untilWrite(HashMap::new);
  }

  /**
   * Decides one action.
   *
   * @param exactCause whether to spend a statement on telling the two kinds of denial apart
   * @param doubt see {@link Evaluation}
   */
  public Verdict decide(ResolvedActor actor, String action, boolean exactCause, boolean doubt) {
    String name = model.resolve(Names.action(action));
    Verdict.Question question = new Verdict.Question(actor.subject(), name, null);
    if (!actor.isPresent()) {
      return question.denied(Decision.Cause.ABSENT_ACTOR, null);
    }
    Grant grant = actor.rights().grant(name);
    RouteSpec ruled = model.policy().actions().get(name);
    if (ruled != null) {
      return Decider.decideAction(
          facts.apply(actor),
          ruled,
          grant != null && grant.countsApplicationWide(name) ? grant : null,
          doubt);
    }
    if (grant != null
        && grant.countsApplicationWide(name)
        && (!grant.action().equals("*") || isRegistered(name))) {
      return question.byGrant(grant, null);
    }
    boolean open = settings.unregisteredActionsArePublic() && !name.startsWith("acl#");
    if ((open || exactCause) && !isRegistered(name)) {
      return open ? question.open() : question.denied(Decision.Cause.UNDECLARED, null);
    }
    return question.denied(Decision.Cause.NOTHING, null);
  }

  private boolean isRegistered(String action) {
    return model.declares(action) || registered.get().computeIfAbsent(action, this::isStored);
  }

  private boolean isStored(String action) {
    List<String> names =
        Stream.concat(Stream.of(action), Stream.ofNullable(Names.wildcardOf(action))).toList();
    return !jdbc.texts(
            Sql.of(
                "select action_name from " + jdbc.name(AclTable.ACTION) + " where tenant = ? and ?",
                access.tenant(),
                jdbc.in("action_name", names)))
        .isEmpty();
  }
}
