package dev.permittable.acl.spring.sample;

import dev.permittable.acl.spring.guard.RequireRole;
import org.springframework.web.bind.annotation.GetMapping;

@RequireRole(any = {"editor", "auditor"})
abstract class StaffController {
  @GetMapping("/ping")
  String ping() {
    return "pong";
  }

  @RequireRole(all = {"editor", "auditor"})
  abstract String audit();
}
