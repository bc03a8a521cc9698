"""What rounds under house rules need stored: passes, sets, and whether their nils are plain."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("gameplay", "0004_keys_of_stored_names"),
    ]

    operations = [
        migrations.AlterField(
            model_name="cohort",
            name="rules",
            field=models.CharField(help_text="In words.", max_length=500),
        ),
        migrations.AddField(
            model_name="storedround",
            name="plain_nils",
            field=models.BooleanField(
                db_default=True,
                help_text="No house rule changed what a nil is, so the curves learn from it.",
            ),
        ),
        migrations.AddField(
            model_name="storedseat",
            name="passed",
            field=models.BigIntegerField(
                blank=True, help_text="The cards given to partner.", null=True
            ),
        ),
        migrations.AddField(
            model_name="storedseat",
            name="sets",
            field=models.PositiveSmallIntegerField(
                blank=True, help_text="Likewise, if any.", null=True
            ),
        ),
        migrations.AlterField(
            model_name="storedseat",
            name="bid",
            field=models.PositiveSmallIntegerField(
                help_text="0 is nil, 14 blind nil, 15 blind six, 16 a 0 that is no nil, and 17 no bidding."
            ),
        ),
    ]
