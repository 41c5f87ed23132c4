from django.urls import path

from studio.analysis.views import figures, robustness, rotations

_ANALYSIS = "branches/<int:branch_id>/analysis/"

urlpatterns = [
    path(_ANALYSIS + "indicators/", figures.IndicatorsView.as_view()),
    path(_ANALYSIS + "reserves/", figures.ReservesView.as_view()),
    path(_ANALYSIS + "occupancy/", figures.OccupancyView.as_view()),
    path(_ANALYSIS + "capacity/", figures.CapacityView.as_view()),
    path(_ANALYSIS + "spare-paths/", figures.SparePathsView.as_view()),
    path(_ANALYSIS + "signalling/", figures.WhatIfView.as_view()),
    path(_ANALYSIS + "signalling/branches/", figures.ResignallingView.as_view()),
    path(_ANALYSIS + "workbook/", figures.WorkbookView.as_view()),
    path(_ANALYSIS + "simulations/", robustness.SimulationsView.as_view()),
    path(_ANALYSIS + "simulations/<int:job_id>/stop/", robustness.StopSimulationView.as_view()),
    path(_ANALYSIS + "simulations/<int:job_id>/result/", robustness.ResultView.as_view()),
    path(_ANALYSIS + "simulations/<int:job_id>/workbook/", robustness.WorkbookView.as_view()),
    path(_ANALYSIS + "delay/", robustness.DelayView.as_view()),
    path(_ANALYSIS + "rotations/", rotations.RotationsView.as_view()),
    path(_ANALYSIS + "rotations/broken/", rotations.BrokenRotationsView.as_view()),
    path(_ANALYSIS + "rotations/workbook/", rotations.RotationsWorkbookView.as_view()),
]
