import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    """A merge request becomes a review, and an acceptance one of its acts."""

    dependencies = [("reviews", "0001_initial")]

    operations = [
        migrations.RemoveConstraint("acceptance", "one_acceptance_per_user"),
        migrations.RenameModel("MergeRequest", "Review"),
        migrations.RenameModel("Acceptance", "Act"),
        migrations.RenameField("act", "request", "review"),
        migrations.AddField(
            "act",
            "created_at",
            models.DateTimeField(auto_now_add=True, default=django.utils.timezone.now),
            preserve_default=False,
        ),
    ]
