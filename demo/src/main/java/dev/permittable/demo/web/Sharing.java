package dev.permittable.demo.web;

import dev.permittable.acl.SharingRefusedException;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.CurrentActor;
import dev.permittable.demo.model.User;
import dev.permittable.demo.model.UserRepository;
import dev.permittable.demo.web.ShareForm.Mistyped;
import java.time.Clock;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.ui.Model;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Shares an article or a category, and says who has access to it. */
@Component
final class Sharing {
  private static final DateTimeFormatter END =
      DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm", Locale.ENGLISH);
  private static final int MOST_PEOPLE = 100;

  /** One level of one person, or of everyone; the person is given if the level was shared here. */
  public record Line(
      String who, String level, String source, @Nullable String end, @Nullable User shared) {}

  private final Acl acl;
  private final CurrentActor currentActor;
  private final UserRepository users;
  private final Clock clock;

  Sharing(Acl acl, CurrentActor currentActor, UserRepository users, Clock clock) {
    this.currentActor = currentActor;
    this.acl = acl;
    this.users = users;
    this.clock = clock;
  }

  /** Shares or unshares as the signed-in user, and says what came of it. */
  void apply(ShareForm form, Object entity, RedirectAttributes next) {
    try {
      next.addFlashAttribute("notice", change(form, entity));
    } catch (SharingRefusedException refusal) {
      refuse(form, refusal.reason().text(), next);
    } catch (Mistyped mistake) {
      refuse(form, mistake.getMessage(), next);
    }
  }

  private String change(ShareForm form, Object entity) {
    Actor actor = currentActor.get();
    User user =
        users
            .findByUsernameIgnoreCase(form.username())
            .orElseThrow(
                () -> new Mistyped("Nobody has that username. Try ada, alice, bob or troy."));
    Level level = form.level();
    if (level == null) {
      actor.unshare(entity, user);
      return "No longer shared with " + user.getName() + ".";
    }
    Instant end = form.end(clock);
    actor.share(entity, level.route(), user, end);
    if (Boolean.TRUE.equals(form.onward())) {
      actor.share(entity, "acl#share", user, end);
    }
    return "Shared with %s as %s%s."
        .formatted(user.getName(), level.getLabel(), end == null ? "" : " until " + text(end));
  }

  private static void refuse(ShareForm form, @Nullable String why, RedirectAttributes next) {
    TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
    next.addFlashAttribute("problem", "Nothing has changed. " + why);
    next.addFlashAttribute("typed", form);
  }

  boolean mayShare(Object entity) {
    return !currentActor
        .get()
        .filterAny(List.of("acl#manage", "acl#share"), List.of(entity))
        .isEmpty();
  }

  void describe(Object entity, Model model) {
    AccessList access = acl.accessTo(entity);
    List<Line> lines = new ArrayList<>();
    add("Everyone", null, access.everyone(), lines);
    access
        .holders("User", 0, MOST_PEOPLE)
        .forEach(
            (subject, held) -> {
              User user = (User) acl.find(subject).orElseThrow();
              add(user.getName(), user, held, lines);
            });
    model.addAttribute("lines", lines);
    model.addAttribute("manages", currentActor.get().can("acl#manage", entity));
    model.addAttribute("levels", Level.values());
    model.addAttribute("zone", clock.getZone());
  }

  private void add(
      String who, @Nullable User user, List<AccessList.Holding> held, List<Line> lines) {
    for (AccessList.Holding one : held) {
      boolean shared = one.source() == AccessList.Source.ENTRY && !one.isInherited();
      Instant end = one.expiresAt();
      Level.of(one.route())
          .ifPresent(
              level ->
                  lines.add(
                      new Line(
                          who,
                          level.getLabel(),
                          sourceOf(one),
                          end == null ? null : text(end),
                          shared ? user : null)));
    }
  }

  private static String sourceOf(AccessList.Holding held) {
    if (held.isInherited()) {
      return "through the "
          + Objects.requireNonNull(held.decision().decidedOn()).type().toLowerCase(Locale.ROOT);
    }
    return switch (held.source()) {
      case ENTRY -> "shared here";
      case OWNER -> "as the author";
      default -> "through a role";
    };
  }

  private String text(Instant end) {
    return END.format(end.atZone(clock.getZone()));
  }
}
