package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Decision.Cause;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Shows a decision: the verdict, the reason, and the step that gave it. */
public record DecisionCard(
    AdminRequest request, SubjectDirectory directory, Decision decision, String who) {
  private static final List<Map.Entry<Cause, String>> STEPS =
      List.of(
          Map.entry(Cause.REQUIRED_RULE, "A required rule fails"),
          Map.entry(Cause.OWN_ENTRY, "Their own entry"),
          Map.entry(Cause.ROLE_OR_GROUP_ENTRY, "An entry for one of their roles or groups"),
          Map.entry(Cause.ALLOWING_RULE, "An allowing rule holds"),
          Map.entry(Cause.EVERYONE_ENTRY, "The entry for everyone"));

  public Html render() {
    DecisionWording wording = new DecisionWording(decision, request.isAdministrator());

    Html details = request.isAdministrator() ? details() : Html.NONE;
    Html steps = decision.entity() == null ? Html.NONE : steps(wording);
    return Html.of(
        """
        <section class='card verdict {}'><h2>{}: <bdi>{}</bdi> {} {}</h2><p id='reason'>{}</p></section>
        <div class='columns'>{}{}</div>
        """,
        decision.allowed() ? "allowed" : "denied",
        wording.verdict(),
        who,
        decision.allowed() ? "may" : "may not",
        Parts.code(decision.route()),
        wording.sentence(),
        steps,
        details);
  }

  private Html steps(DecisionWording wording) {
    List<Html> steps = new ArrayList<>();
    STEPS.forEach(
        step ->
            steps.add(
                step(
                    step.getValue(), !wording.isInherited() && decision.cause() == step.getKey())));
    steps.add(step("The same steps on each parent", wording.isInherited()));
    steps.add(step("Nothing has an opinion: deny", decision.cause() == Cause.NOTHING));
    steps.add(
        step(
            "An application-wide grant overturns a denial from steps 5 to 7",
            decision.cause() == Cause.GRANT));
    return Parts.card(
        "How it is decided",
        "The first step with an opinion decides.",
        Html.of("<ol class='steps'>{}</ol>", steps));
  }

  private static Html step(String text, boolean decided) {
    return decided
        ? Html.of("<li aria-current='step'>{} <span class='pill'>decided</span></li>", text)
        : Html.of("<li>{}</li>", text);
  }

  private Html details() {
    List<Html> facts = new ArrayList<>();
    EntityRef where = decision.decidedOn();
    if (where != null) {
      facts.add(
          Parts.item(
              request.link("/entity").with(where).around(where),
              "The entity that decided",
              Html.NONE));
    }
    Subject whose = decision.subject();
    if (whose != null) {
      facts.add(
          Parts.item(
              request.linkTo(whose).around(directory.titleOf(whose)),
              "Whose entry or grant decided",
              Html.NONE));
    }
    decision
        .rules()
        .forEach(
            (rule, held) ->
                facts.add(
                    Parts.item(
                        Parts.code(rule),
                        "Rule",
                        Html.of("<span class='pill'>{}</span>", held ? "held" : "did not hold"))));
    return facts.isEmpty()
        ? Html.NONE
        : Parts.card("Details", "", Parts.list(facts, "", fact -> fact));
  }
}
