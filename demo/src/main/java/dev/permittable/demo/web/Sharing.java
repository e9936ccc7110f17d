package dev.permittable.demo.web;

import dev.permittable.acl.Permissions;
import dev.permittable.acl.jpa.AccessList;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.demo.model.User;
import dev.permittable.demo.model.UserRepository;
import java.time.Clock;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.ui.Model;
import org.springframework.web.server.ResponseStatusException;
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
  private final UserRepository users;
  private final Clock clock;

  Sharing(Acl acl, UserRepository users, Clock clock) {
    this.acl = acl;
    this.users = users;
    this.clock = clock;
  }

  /** Replaces the person's level, and says what came of it. */
  void apply(ShareForm form, Object entity, RedirectAttributes next) {
    User user =
        users
            .findById(form.person())
            .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    Instant end = form.until() == null ? null : form.until().atZone(clock.getZone()).toInstant();
    if (end != null
        && (!end.isAfter(clock.instant()) || end.atZone(clock.getZone()).getYear() > 9998)) {
      next.addFlashAttribute(
          "problem", "Nothing was shared. Pick an end in the years to come, or leave it empty.");
      return;
    }
    Permissions permissions = acl.on(entity);
    for (Level old : Level.values()) {
      permissions.reset(old.route(), user);
    }
    Level level = form.level();
    if (level == null) {
      next.addFlashAttribute("notice", "No longer shared with " + user.getName() + ".");
      return;
    }
    (end == null ? permissions : permissions.until(end)).allow(level.route(), user);
    next.addFlashAttribute(
        "notice",
        "Shared with %s as %s%s."
            .formatted(user.getName(), level.getLabel(), end == null ? "" : " until " + text(end)));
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
    model.addAttribute("users", users.findAll(Sort.by("id")));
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
