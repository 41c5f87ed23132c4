"""Views that check rights before anything else runs. Every route inside a project extends one."""

from typing import Any

from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request

from studio.accounts.base_views import SignedInView
from studio.projects.models import Branch
from studio.projects.rights import Access, Right, access_to_branch, access_to_project


class InProjectView(SignedInView):
    """For a route with `project_id` in its path."""

    right_to_read = Right.VIEW
    right_to_write = Right.MANAGE
    access: Access

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.access = self.find_access()
        self.access.require(self.right_to_read if request.method in SAFE_METHODS else self.right_to_write)

    def find_access(self) -> Access:
        # Taken out of the arguments: handlers read it from `self.access`.
        return access_to_project(self.user, self.kwargs.pop("project_id"))


class OnBranchView(InProjectView):
    """For a route with `branch_id` in its path."""

    right_to_write = Right.EDIT
    branch: Branch

    def find_access(self) -> Access:
        access, self.branch = access_to_branch(self.user, self.kwargs.pop("branch_id"))
        return access
