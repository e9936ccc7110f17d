package dev.permittable.demo.web;

import dev.permittable.demo.model.User;
import dev.permittable.demo.model.UserRepository;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;

/** Gives every page the signed-in user as {@code me}. */
@ControllerAdvice
final class Viewer {
  private final UserRepository users;

  Viewer(UserRepository users) {
    this.users = users;
  }

  @ModelAttribute(name = "me", binding = false)
  @Nullable User me(@Nullable Principal principal) {
    return principal == null ? null : users.findByUsername(principal.getName()).orElse(null);
  }

  User signedIn(Principal principal) {
    return users.findByUsername(principal.getName()).orElseThrow();
  }
}
