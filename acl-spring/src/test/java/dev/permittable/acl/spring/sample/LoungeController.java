package dev.permittable.acl.spring.sample;

import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.acl.spring.guard.RequireRule;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@PublicAccess
class LoungeController {
  @GetMapping("/lounge")
  String door() {
    return "door";
  }

  @GetMapping(path = "/lounge", params = "room=members")
  @RequireRule("member")
  String members() {
    return "members";
  }
}
